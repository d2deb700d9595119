// Code points to UTF-8 and back.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace parsebench {

inline constexpr char32_t kLastCodePoint = 0x10FFFF;
inline constexpr char32_t kReplacementCharacter = 0xFFFD;

constexpr bool is_surrogate(char32_t c) { return c >= 0xD800 && c <= 0xDFFF; }
constexpr bool is_high_surrogate(char32_t c) { return c >= 0xD800 && c <= 0xDBFF; }
constexpr bool is_low_surrogate(char32_t c) { return c >= 0xDC00 && c <= 0xDFFF; }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

// The control characters of ASCII (C0 and DEL) and of Latin-1 (C1).
constexpr bool is_control(char32_t c) { return c < ' ' || (c >= 0x7F && c < 0xA0); }

constexpr bool is_continuation_byte(char byte) { return (byte & 0xC0) == 0x80; }

std::string to_utf8(char32_t code_point);

// Reads the character at `at` and steps over it. An invalid byte gives kReplacementCharacter.
char32_t next_code_point(std::string_view text, std::size_t& at);

std::u32string code_points_of(std::string_view text);

// The offset of the first byte that is not well-formed UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);

}  // namespace parsebench
