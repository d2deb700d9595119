// Classifies characters, including those that word processors and PDF files put for plain ones.
#pragma once

#include <string>
#include <string_view>

namespace parsebench::notation {

bool is_one_of(char32_t c, std::u32string_view characters);

// Any Unicode space or invisible character.
bool is_blank(char32_t c);
bool is_invisible(char32_t c);
bool is_bar(char32_t c);
bool is_letter_or_digit(char32_t c);
bool is_capital(char32_t c);
bool is_lowercase(char32_t c);  // any letter that is not a capital, or `_`

// `'`, `''` or `'''` for a prime mark of any kind; else empty.
std::string_view plain_prime(char32_t c);

// The plain text for a mathematical or full-width letter, a ligature or a typeset operator.
std::string plain_text(char32_t c);

}  // namespace parsebench::notation
