#include "system/templates.hpp"

#include <stdexcept>

namespace parsebench {

std::string fill_template(std::string_view path, const std::map<std::string, std::string>& values) {
  std::string_view rest = embedded_file(path);
  std::string filled;
  for (std::size_t at = rest.find('@'); at != std::string_view::npos; at = rest.find('@')) {
    const std::size_t end = rest.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", at + 1);
    if (end == std::string_view::npos || end == at + 1 || rest[end] != '@') {
      filled += rest.substr(0, at + 1);
      rest.remove_prefix(at + 1);
      continue;
    }
    const std::string name(rest.substr(at + 1, end - at - 1));
    const auto value = values.find(name);
    if (value == values.end()) throw std::logic_error(std::string(path) + " needs " + name);
    filled += rest.substr(0, at);
    filled += value->second;
    rest.remove_prefix(end + 1);
  }
  return filled += rest;
}

}  // namespace parsebench
