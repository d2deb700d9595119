// Turns an LL(1) or LR parser into a transducer, and runs that with one table-driven loop.
#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "engines/shared/transducer/stack_machine.hpp"

namespace parsebench {

std::unique_ptr<Parser> table_parser(const Language& language, const StackMachine& machine);

}  // namespace parsebench
