// Lists all the items of each state with their lookaheads, for displaying an automaton.
#pragma once

#include <vector>

#include "theory/lr/automaton.hpp"

namespace parsebench {

struct ItemWithLookahead {
  LrItem item;
  TerminalSet lookahead;  // empty in LR(0) and SLR(1)
};

// Each state's kernel comes first. Pass the automaton before precedence is applied to it: the
// lookaheads are found by propagating them along its transitions. Throws LimitError.
IndexVector<StateId, std::vector<ItemWithLookahead>> item_sets(const Grammar& grammar,
                                                               const LrAutomaton& automaton,
                                                               Budget budget);

}  // namespace parsebench
