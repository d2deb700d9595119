#include "render/formats/json_output.hpp"

#include <nlohmann/json.hpp>

namespace parsebench {

void JsonStream::write_next(const std::string& text) {
  if (needs_comma_) std::fputc(',', file_);
  std::fwrite(text.data(), 1, text.size(), file_);
}

void JsonStream::open_object(const nlohmann::ordered_json& members) {
  std::string text = dump_json(members);
  text.pop_back();
  write_next(text);
  closers_ += '}';
  needs_comma_ = !members.empty();
}

void JsonStream::open_list(const std::string& key) {
  write_next(dump_json(nlohmann::ordered_json(key)) + ":[");
  closers_ += ']';
  needs_comma_ = false;
}

void JsonStream::add(const nlohmann::ordered_json& item) {
  write_next(dump_json(item));
  needs_comma_ = true;
}

void JsonStream::close() {
  std::fputc(closers_.back(), file_);
  closers_.pop_back();
  needs_comma_ = true;
  if (closers_.empty()) std::fputc('\n', file_);
}

void JsonStream::close_all() {
  while (!closers_.empty()) close();
}

}  // namespace parsebench
