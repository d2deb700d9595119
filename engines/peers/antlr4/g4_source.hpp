// Writes a grammar's general top-down form, and its lexer rules, in ANTLR's notation.
#pragma once

#include <string>
#include <vector>

#include "theory/budget.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// Which alternatives ask beforehand whether a guard will stop them. `fewest` is enough to find the
// derivation; with `all`, ANTLR reports no ambiguity that the next token's guards resolve.
enum class Predicates { fewest, all };

// grammar.g4.in, filled in. `form` is that of `grammar`.
std::string g4_source(const MarkedGrammar& form, const Grammar& grammar, Predicates predicates,
                      Budget budget);

// The names that it gives our tokens, from the end of the input to the invalid token.
std::vector<std::string> g4_token_names(const Grammar& grammar);

}  // namespace parsebench
