// Decodes a file's bytes to UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace parsebench {

// Decodes a parser's input: drops a byte-order mark, and converts UTF-16 and UTF-32 that have one.
// Anything else is unchanged. Throws InputError if the text is not in the encoding of its mark.
std::string decode_input(std::string bytes, const std::string& path);

// Whether the bytes look like UTF-16 without a byte-order mark, which decode_input() ignores.
bool looks_like_utf16(std::string_view bytes);

struct DecodedGrammar {
  std::string text;             // well-formed UTF-8; lines end in \n
  std::string_view guessed_as;  // the encoding, if it had to be guessed (Windows-1252)
};

// Like decode_input(), but also recognizes UTF-16 without a mark, and Windows-1252.
DecodedGrammar decode_grammar(std::string_view bytes, const std::string& path);

}  // namespace parsebench
