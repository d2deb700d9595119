// Resolving the conflicts of an LR automaton by precedence and %greedy.
#pragma once

#include <cstddef>
#include <vector>

#include "theory/lr/conflicts.hpp"

namespace parsebench {

// What precedence makes of a cell that could shift `terminal` or reduce by any of `reductions`.
struct ResolvedCell {
  bool shifts = true;
  bool forbidden = false;
  std::vector<ProductionId> reductions{};
};
ResolvedCell resolve_cell(const Grammar& grammar, TerminalId terminal,
                          const std::vector<ProductionId>& reductions);

// Resolves shift/reduce conflicts as Bison does. A state that no input reaches any more, which
// Bison would drop, keeps its number and loses its actions. Returns how many states are still
// reached.
std::size_t apply_precedence(const Grammar& grammar, LrAutomaton& automaton);

// Under %greedy, resolves each shift/reduce conflict as a shift. Reductions that also conflict with
// each other stay.
void apply_greedy(const Grammar& grammar, LrAutomaton& automaton);

// The automaton that build_lr_table() lays out: precedence, then %greedy, with the conflicts that
// remain. Throws LimitError.
LrAutomaton build_resolved_automaton(const Grammar& grammar, LrKind kind, Budget budget);

// Throws NotApplicable if the grammar has a cycle or hidden left recursion. Without them no
// shift-reduce parser can reduce for ever, however its conflicts were resolved and whatever default
// reductions it makes.
void refuse_endless_reductions(const Grammar& grammar);

}  // namespace parsebench
