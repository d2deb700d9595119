// The LL(1) parser as a stack machine. A stack symbol is the rest of an alternative.
#pragma once

#include <memory>

#include "engines/shared/transducer/stack_machine.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

// Keeps a reference to `form`, which must be LL(1).
std::unique_ptr<StackMachine> ll_machine(const TopDownForm& form);

}  // namespace parsebench
