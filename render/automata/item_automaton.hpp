// The LR automaton with the items of each state, as a table and as a graph.
#pragma once

#include <cstddef>
#include <vector>

#include "render/common/symbols.hpp"
#include "render/formats/figures.hpp"
#include "theory/lr/item_sets.hpp"

namespace parsebench {

struct ItemAutomaton {
  // Throws LimitError.
  ItemAutomaton(const Grammar& grammar, LrKind kind, Budget budget);

  // The transitions of a state, in the order in which their symbols follow the dot in its items.
  std::vector<LrTransition> transitions(const Grammar& grammar, StateId state) const;

  LrAutomaton automaton;  // before precedence resolves any conflict
  IndexVector<StateId, std::vector<ItemWithLookahead>> items;
  // The lookaheads on which a conflict remains after precedence and %greedy.
  IndexVector<StateId, std::vector<TerminalId>> conflicts;
};

// The first `limit` states.
Figure automaton_figure(const Grammar& grammar, const ItemAutomaton& shown, std::size_t limit);

}  // namespace parsebench
