// Makes the user's names and text safe to put into generated source.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace parsebench {

constexpr bool is_ascii_alphanumeric(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

// Text that can stand in a `//` or a `/* */` comment of C++, ANTLR, Bison or re2c source: it stays
// on one line, and neither ends the comment nor continues it.
std::string comment_text(std::string_view text);

// Joins `prefix`, `number` and the ASCII letters and digits of `name`, as in `rule3_E_prime`. The
// number keeps identifiers distinct from each other and from keywords.
std::string identifier(std::string_view prefix, std::size_t number, std::string_view name);

}  // namespace parsebench
