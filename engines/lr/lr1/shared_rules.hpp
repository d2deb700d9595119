// Lets productions that differ in one terminal, such as `E -> E + T` and `E -> E - T`, share their
// LR states. Shifting the terminal holds the production's number on a stack of its own, and the
// reduction writes it out. Code then needs no branch to tell them apart; `rd` has the same.
#pragma once

#include <map>
#include <set>
#include <utility>

#include "engines/outcome.hpp"
#include "theory/lr/lr_table.hpp"

namespace parsebench {

struct SharedRules {
  // In an output: the number that was held last.
  static constexpr Reduction kHeld = 0;

  std::map<std::pair<StateId, TerminalId>, Reduction> held;  // by shift
  std::set<ProductionId> leaders;                            // whose states the others use
};

// Redirects shifts in `table` to the leaders' states.
SharedRules share_rules(const Grammar& grammar, LrTable& table, Budget budget);

}  // namespace parsebench
