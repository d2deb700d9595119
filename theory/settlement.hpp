// Precedence and %greedy, which settle a grammar's conflicts, taken together.
#pragma once

#include "theory/grammar.hpp"

namespace parsebench {

inline bool has_settlement(const Grammar& grammar) {
  return grammar.greedy || grammar.has_precedence();
}

// The grammar as class verdicts see it: its productions alone.
inline Grammar without_settlement(Grammar grammar) {
  grammar.greedy = false;
  for (Terminal& terminal : grammar.terminals) terminal.precedence.reset();
  for (Production& production : grammar.productions) production.precedence.reset();
  return grammar;
}

}  // namespace parsebench
