#include "engines/shared/codegen/escape.hpp"

#include <fmt/format.h>

namespace parsebench {
namespace {

bool is_control(unsigned char byte) { return byte < ' ' || byte == 0x7F; }

}  // namespace

std::string comment_text(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    // `??` starts a trigraph, and `%{` and `%}` delimit blocks in re2c.
    const std::string pair{safe.empty() ? ' ' : safe.back(), c};
    if (pair == "*/" || pair == "/*" || pair == "??" || pair == "%{" || pair == "%}") safe += ' ';
    if (is_control(c)) {
      safe += fmt::format("<{:02X}>", static_cast<unsigned char>(c));
    } else {
      safe += c;
    }
  }
  safe.erase(safe.find_last_not_of(' ') + 1);
  if (safe.ends_with('\\')) safe += " .";
  return safe;
}

std::string identifier(std::string_view prefix, std::size_t number, std::string_view name) {
  constexpr std::size_t kLongestName = 40;
  std::string result = fmt::format("{}{}", prefix, number);
  bool in_word = false;
  for (const char c : name.substr(0, kLongestName)) {
    if (c == '\'') result += "_prime";
    const bool shown = is_ascii_alphanumeric(static_cast<unsigned char>(c));
    if (shown) {
      if (!in_word) result += '_';
      result += c;
    }
    in_word = shown;
  }
  return result;
}

}  // namespace parsebench
