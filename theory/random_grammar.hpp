// Seeded random grammars, the same on every platform, for tests and for studies of grammar classes.
#pragma once

#include <cstdint>
#include <string>

namespace parsebench {

// Each count is a maximum; the actual counts are random.
struct GrammarShape {
  unsigned nonterminals = 4;
  unsigned terminals = 4;
  unsigned alternatives = 3;  // of one rule
  unsigned length = 4;        // of one alternative
  unsigned empty_percent = 12;
  unsigned terminal_percent = 60;  // of the symbols on right sides
  bool ebnf = false;               // some symbols are groups, or carry * + ?
  bool greedy = false;
  bool precedence = false;  // adds operator rules, and levels for some terminals
};

// Returns the text of a grammar file. Nonterminals are S, A, B, ... and terminals a, b, c, ... No
// nonterminal is useless. Throws InputError if a count is 0 or a count of symbols is above 26.
std::string random_grammar_text(std::uint64_t seed, const GrammarShape& shape = {});

}  // namespace parsebench
