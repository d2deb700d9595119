// Reads the directives that define the lexer: %token, %skip, and those of docs/lexers.md.
#pragma once

#include <string>

#include "theory/read/notation/directives.hpp"

namespace parsebench::notation {

// `what` says what was expected, for the error. Throws ReadError.
syntax::Name read_name(Cursor& in, const Settings& settings, const std::string& what);

// Reads the arguments of `directive`, which begins at offset `begin`. Returns false if it is not a
// lexer directive. Throws ReadError.
bool read_lexer_directive(const std::string& directive, Cursor& in, std::size_t begin,
                          const Source& source, syntax::File& file, Settings& settings);

}  // namespace parsebench::notation
