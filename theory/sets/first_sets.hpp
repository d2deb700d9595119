// Nullable, FIRST and FOLLOW for one token of lookahead.
#pragma once

#include <span>

#include "theory/grammar.hpp"
#include "theory/terminal_set.hpp"

namespace parsebench {

struct FirstSets {
  explicit FirstSets(const Grammar& grammar);

  // Adds FIRST(symbols) to `set`, and returns whether the symbols can derive ε.
  bool add_first_of(std::span<const Symbol> symbols, TerminalSet& set) const;

  IndexVector<NonterminalId, bool> nullable;
  IndexVector<NonterminalId, TerminalSet> first;  // without ε: see `nullable`
};

// FOLLOW of the start symbol contains `$`.
IndexVector<NonterminalId, TerminalSet> follow_sets(const Grammar& grammar, const FirstSets& sets);

}  // namespace parsebench
