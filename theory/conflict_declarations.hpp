// Precedence and %greedy, which resolve a grammar's conflicts, taken together.
#pragma once

#include "theory/grammar.hpp"

namespace parsebench {

inline bool has_conflict_declarations(const Grammar& grammar) {
  return grammar.greedy || grammar.has_precedence();
}

// The grammar as class verdicts see it: its productions alone.
inline Grammar without_conflict_declarations(Grammar grammar) {
  grammar.greedy = false;
  for (Terminal& terminal : grammar.terminals) terminal.precedence.reset();
  for (Production& production : grammar.productions) production.precedence.reset();
  return grammar;
}

}  // namespace parsebench
