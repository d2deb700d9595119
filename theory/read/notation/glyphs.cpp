#include "theory/read/notation/glyphs.hpp"

#include <utf8proc.h>

#include <array>

#include "theory/lex/utf8.hpp"
#include "theory/read/common/cursor.hpp"

namespace parsebench::notation {
namespace {

utf8proc_category_t category(char32_t c) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(c));
}

bool has_plain_letters(char32_t c) {
  return (c >= 0x1D400 && c <= 0x1D7FF) || c == U'ℎ' ||  // mathematical letters and digits
         (c >= 0xFB00 && c <= 0xFB06) ||                 // ligatures
         (c >= 0xFF01 && c <= 0xFF5E);                   // full-width forms
}

}  // namespace

bool is_one_of(char32_t c, std::u32string_view characters) {
  return characters.find(c) != std::u32string_view::npos;
}

bool is_invisible(char32_t c) {
  return is_one_of(c, U"\u00AD\u200B\u200E\u200F\u2060\u2061\u2062\uFEFF");
}

bool is_blank(char32_t c) {
  if (c < 0x80) return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1A;
  const auto kind = category(c);
  return (kind >= UTF8PROC_CATEGORY_ZS && kind <= UTF8PROC_CATEGORY_ZP) || is_invisible(c);
}

bool is_bar(char32_t c) { return is_one_of(c, U"|∣│｜¦ǀ⏐"); }

bool is_letter_or_digit(char32_t c) {
  if (c < 0x80) return is_ascii_word(c);
  return category(c) >= UTF8PROC_CATEGORY_LU && category(c) <= UTF8PROC_CATEGORY_NO;
}

bool is_capital(char32_t c) { return category(c) == UTF8PROC_CATEGORY_LU; }

bool is_lowercase(char32_t c) {
  return c == '_' || (category(c) >= UTF8PROC_CATEGORY_LL && category(c) <= UTF8PROC_CATEGORY_ME);
}

std::string_view plain_prime(char32_t c) {
  if (is_one_of(c, U"'’‘′´`ʹʼ᾽＇\uF0A2")) return "'";
  if (is_one_of(c, U"″”ʺ")) return "''";
  return c == U'‴' ? "'''" : "";
}

std::string plain_text(char32_t c) {
  if (c < 0x80) return {static_cast<char>(c)};
  if (c == U'∗') return "*";
  if (is_one_of(c, U"−–‐‑")) return "-";
  if (!has_plain_letters(c)) return to_utf8(c);
  std::array<utf8proc_int32_t, 4> letters{};
  const auto count = utf8proc_decompose_char(
      static_cast<utf8proc_int32_t>(c), letters.data(), letters.size(),
      static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
  std::string text;
  for (utf8proc_ssize_t at = 0; at < count; ++at) text += to_utf8(letters.at(at));
  return text;
}

}  // namespace parsebench::notation
