// A reading position in a text, shared by the scanners of all notations.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "theory/lex/utf8.hpp"
#include "theory/read/common/source.hpp"

namespace parsebench {

constexpr bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii_letter(char32_t c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
constexpr bool is_ascii_word(char32_t c) { return is_ascii_letter(c) || is_digit(c) || c == '_'; }

struct Cursor {
  std::string_view text;  // from the start of the file to where reading must stop
  std::size_t at = 0;

  bool at_end() const { return at >= text.size(); }
  std::string_view rest() const { return text.substr(std::min(at, text.size())); }
  std::string_view since(std::size_t begin) const { return text.substr(begin, at - begin); }

  // The byte ahead; 0 past the end.
  char peek(std::size_t ahead = 0) const {
    return at + ahead < text.size() ? text[at + ahead] : '\0';
  }
  char32_t peek_character() const { return Cursor(*this).next(); }
  char32_t next() { return at_end() ? 0 : next_code_point(text, at); }

  bool sees(std::string_view prefix) const { return rest().starts_with(prefix); }
  bool sees_one_of(std::string_view bytes) const {
    return !at_end() && bytes.find(text[at]) != std::string_view::npos;
  }
  bool take(std::string_view prefix) {
    if (!sees(prefix)) return false;
    at += prefix.size();
    return true;
  }

  template <class Test>
  std::string_view take_while(Test test) {
    const std::size_t begin = at;
    for (Cursor ahead = *this; !ahead.at_end() && test(ahead.next());) at = ahead.at;
    return since(begin);
  }

  // Moves to just after the next `marker`; if there is none, to the end.
  bool skip_past(std::string_view marker) {
    const std::size_t found = text.find(marker, at);
    at = found == std::string_view::npos ? text.size() : found + marker.size();
    return found != std::string_view::npos;
  }

  [[noreturn]] void fail(std::string message) const { throw ReadError{at, std::move(message)}; }
};

}  // namespace parsebench
