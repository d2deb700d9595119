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

// Writes one object on one line, and holds none of it. The caller checks the file for errors.
//
//   JsonStream json(stdout);
//   json.open_object({{"engine", "ll1"}});
//   json.open_list("steps");
//   for (const Step& step : steps) json.add(step_json(step));
//   json.close_all();
class JsonStream {
 public:
  explicit JsonStream(std::FILE* file) : file_(file) {}

  // The whole, or the next item of the open list. `members` is an object with its first members.
  void open_object(const nlohmann::ordered_json& members);
  // The next member of the open object.
  void open_list(const std::string& key);
  // The next item of the open list.
  void add(const nlohmann::ordered_json& item);
  // Ends what was opened last.
  void close();
  void close_all();

 private:
  void write_next(const std::string& text);

  std::FILE* file_;
  std::string closers_;  // of all that is open, outermost first
  bool needs_comma_ = false;
};

}  // namespace parsebench
