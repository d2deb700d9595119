// The source of an X3 grammar's tokens in text.
#pragma once

#include <string>

#include "theory/grammar.hpp"

namespace parsebench {

// lexer.re.in, filled in.
std::string lexemes_source(const Grammar& grammar);

}  // namespace parsebench
