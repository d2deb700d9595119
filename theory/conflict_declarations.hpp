// Tests for and removes the declarations that resolve conflicts: precedence and %greedy.
#pragma once

#include "theory/grammar.hpp"

namespace parsebench {

inline bool has_conflict_declarations(const Grammar& grammar) {
  return grammar.greedy || grammar.has_precedence();
}

// Whether a grammar is LL(k) or LR(k) depends on its productions alone.
inline Grammar without_conflict_declarations(Grammar grammar) {
  grammar.greedy = false;
  for (Terminal& terminal : grammar.terminals) terminal.precedence.reset();
  for (Production& production : grammar.productions) production.precedence.reset();
  return grammar;
}

}  // namespace parsebench
