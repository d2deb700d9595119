// Writes a grammar in parsebench's notation.
#pragma once

#include <string>

#include "theory/grammar.hpp"

namespace parsebench {

// Reading the text back gives the same productions in order, start symbol, precedence and lexer.
// EBNF helpers become plain rules, and gaps in the production numbers close. Only necessary
// directives are written, so a textbook grammar comes out as bare rules.
std::string write_grammar(const Grammar& grammar);

}  // namespace parsebench
