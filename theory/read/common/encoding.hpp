// From a file's bytes to UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace parsebench {

// For text that is to be parsed. Drops a byte-order mark, and transcodes UTF-16 and UTF-32 that
// have one. All else is left as it is, for the lexer to judge. Throws InputError, naming `path`,
// where the text is not in the encoding that its mark announces.
std::string decode_input(std::string bytes, const std::string& path);

// Whether the bytes look like UTF-16 that has no byte-order mark, which decode_input() leaves
// alone.
bool looks_like_utf16(std::string_view bytes);

struct DecodedGrammar {
  std::string text;             // well-formed UTF-8; lines end in \n
  std::string_view guessed_as;  // the encoding, if the file neither marks it nor is UTF-8
};

// For grammar files: as decode_input(), but also UTF-16 without a mark, and Windows-1252.
DecodedGrammar decode_grammar(std::string_view bytes, const std::string& path);

}  // namespace parsebench
