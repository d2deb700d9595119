// Writes a grammar's general top-down form, and its lexer rules, in ANTLR's notation.
#pragma once

#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "theory/budget.hpp"
#include "theory/lex/lexer.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// Which alternatives ask beforehand whether a guard will stop them. `fewest` is enough to find the
// derivation; with `all`, ANTLR reports no ambiguity that the next token's guards resolve.
enum class Predicates { fewest, all };

// grammar.g4.in, filled in. `form` is that of its grammar.
std::string g4_source(const MarkedGrammar& form, const Language& language, Predicates predicates);

// For a lexer with actions: the lexer grammar Modes, whose token types are the kinds of match.
std::string g4_modes_source(const Lexer& lexer);

// The names that it gives our tokens, from the end of the input to the invalid token.
std::vector<std::string> g4_token_names(const Grammar& grammar);

}  // namespace parsebench
