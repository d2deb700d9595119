// The LL(1) parser as a StackMachine. A stack symbol is the unmatched suffix of a right side, so
// predicting `F -> ( E )` pushes one symbol, `( E )`, and matching `(` replaces it by `E )`.
#pragma once

#include <memory>

#include "engines/shared/transducer/stack_machine.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

// Keeps a reference to `form`, which must be LL(1).
std::unique_ptr<StackMachine> ll_machine(const TopDownForm& form);

}  // namespace parsebench
