// The shift-reduce parser as a StackMachine. A stack symbol is an LR state.
#pragma once

#include <memory>

#include "engines/lr/lr1/shared_rules.hpp"
#include "engines/shared/transducer/stack_machine.hpp"
#include "theory/lr/lr_table.hpp"

namespace parsebench {

// Keeps references to `grammar` and `table`.
std::unique_ptr<StackMachine> lr_machine(const Grammar& grammar, const LrTable& table,
                                         SharedRules shared = {});

}  // namespace parsebench
