// Extracts the tokens from StreamLexer's marks. There is one mark for each byte of text.
#pragma once

#include <cstddef>
#include <cstdint>

#include "theory/lex/dfa.hpp"

namespace parsebench {

// Marks are read, and tokens written, in whole blocks of this many.
inline constexpr std::size_t kMarkBlock = 16;

// Writes the token m - 1 for each mark m > 1, and returns the end of the tokens. The last block
// must be padded with zeros. Uses vector instructions if the processor has them.
Token* compact_marks(const std::uint8_t* marks, std::size_t count, Token* tokens);
Token* compact_marks_portably(const std::uint8_t* marks, std::size_t count, Token* tokens);

}  // namespace parsebench
