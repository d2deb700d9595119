// Writes the re2c source (lexer.re.in) with which an X3 parser recognises tokens in text.
#pragma once

#include <string>

#include "theory/grammar.hpp"

namespace parsebench {

std::string lexemes_source(const Grammar& grammar);

}  // namespace parsebench
