// Resolving the conflicts of an LR automaton by precedence and %greedy.
#pragma once

#include <cstddef>
#include <vector>

#include "theory/lr/conflicts.hpp"

namespace parsebench {

// What precedence leaves in an ACTION cell that had a shift and some reductions.
struct ResolvedCell {
  bool shifts = true;
  bool forbidden = false;
  std::vector<ProductionId> reductions{};
};
ResolvedCell resolve_cell(const Grammar& grammar, TerminalId terminal,
                          const std::vector<ProductionId>& reductions);

// Resolves shift/reduce conflicts as Bison does, and returns the number of reachable states. Bison
// drops a state that becomes unreachable; here it keeps its number and loses its actions.
std::size_t apply_precedence(const Grammar& grammar, LrAutomaton& automaton);

// Under %greedy, shifts in each cell that has a shift and exactly one reduction.
void apply_greedy(const Grammar& grammar, LrAutomaton& automaton);

// Applies precedence, then %greedy, to a new automaton. Conflicts may remain. Throws LimitError.
LrAutomaton build_resolved_automaton(const Grammar& grammar, LrKind kind, Budget budget);

// Throws NotApplicable if the grammar has a cycle or hidden left recursion. Without them no
// shift-reduce parser can reduce for ever, however its conflicts were resolved and whatever default
// reductions it makes.
void refuse_endless_reductions(const Grammar& grammar);

}  // namespace parsebench
