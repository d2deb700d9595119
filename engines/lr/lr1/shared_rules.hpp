// Lets productions that differ only in their operator, such as `E -> E + T` and `E -> E - T`, share
// LR states, so that generated code needs no branch to tell them apart. Both use the states of the
// first, their representative. Shifting `+` or `-` saves the right production number on a separate
// stack, and the reduction pops that number and writes it. `rd` does the same with a variable.
#pragma once

#include <map>
#include <set>
#include <utility>

#include "engines/outcome.hpp"
#include "theory/lr/lr_table.hpp"

namespace parsebench {

struct SharedRules {
  // A placeholder in an output for the production number that was saved last.
  static constexpr Reduction kSavedNumber = 0;

  std::map<std::pair<StateId, TerminalId>, Reduction> saved_by_shift;
  std::set<ProductionId> representatives;
};

// Redirects the shifts of operators in `table` to the states of their representatives.
SharedRules share_rules(const Grammar& grammar, LrTable& table, Budget budget);

}  // namespace parsebench
