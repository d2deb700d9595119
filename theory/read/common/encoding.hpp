// Decodes a file's bytes to UTF-8.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace parsebench {

// The encoding of a file that has no byte-order mark.
enum class Encoding : std::uint8_t { utf8, latin1, windows1252 };

// Knows the usual aliases, in either case and with any punctuation. Throws InputError.
Encoding encoding_named(std::string_view name);

// Decodes a parser's input. A byte-order mark (of UTF-8, UTF-16 or UTF-32) is dropped, and
// overrules `encoding`. UTF-8 is unchanged, even if it is ill-formed. Throws InputError if the text
// is not in the UTF-16 or UTF-32 of its mark.
std::string decode_input(std::string bytes, const std::string& path,
                         Encoding encoding = Encoding::utf8);

// Whether the bytes look like UTF-16 without a byte-order mark, which decode_input() ignores.
bool looks_like_utf16(std::string_view bytes);

struct DecodedGrammar {
  std::string text;             // well-formed UTF-8; lines end in \n
  std::string_view guessed_as;  // the encoding, if it had to be guessed (Windows-1252)
};

// Like decode_input(), but also recognizes UTF-16 without a mark, and Windows-1252.
DecodedGrammar decode_grammar(std::string_view bytes, const std::string& path);

}  // namespace parsebench
