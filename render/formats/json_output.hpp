// JSON as text: a small value at once, or a large one piece by piece.
#pragma once

#include <cstdio>
#include <nlohmann/json_fwd.hpp>
#include <string>

namespace parsebench {

// Bytes that are not UTF-8 are replaced. `indent` -1 gives one line.
template <class AnyJson>
std::string dump_json(const AnyJson& json, int indent = -1) {
  return json.dump(indent, ' ', false, AnyJson::error_handler_t::replace);
}

// Writes one object on one line, without keeping it in memory. The caller checks for write errors.
//
//   JsonStream json(stdout);
//   json.open_object({{"engine", "ll1"}});
//   json.open_list("steps");
//   for (const Step& step : steps) json.add(step_json(step));
//   json.close_all();
class JsonStream {
 public:
  explicit JsonStream(std::FILE* file) : file_(file) {}

  // Opens the outermost object, or the next item of the open list, and writes its first `members`.
  void open_object(const nlohmann::ordered_json& members);
  // Opens a list as the next member of the open object.
  void open_list(const std::string& key);
  void add(const nlohmann::ordered_json& item);
  // Ends what was opened last.
  void close();
  void close_all();

 private:
  void write_next(const std::string& text);

  std::FILE* file_;
  std::string closers_;  // the brackets still to be closed, outermost first
  bool needs_comma_ = false;
};

}  // namespace parsebench
