// Chooses the cut points: the stack symbols at which a transducer pushes the stack beneath as a
// frame, instead of remembering it in its state.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/shared/transducer/stack_machine.hpp"

namespace parsebench {

// Says for each symbol whether it is a cut point. Every cycle of StackSymbol::above gets one, so
// the number of states is finite. So does a symbol with more than `max_contexts` different stacks
// beneath it, unless its `unit_rule` comes before `first_cuttable`.
std::vector<bool> cut_points(const std::vector<StackSymbol>& symbols, std::uint64_t max_contexts,
                             StackSymbol::UnitRule first_cuttable);

}  // namespace parsebench
