// The one driver that runs the tuned LL(1) and LR tables.
#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "engines/shared/transducer/stack_machine.hpp"

namespace parsebench {

std::unique_ptr<Parser> table_parser(const Language& language, const StackMachine& machine);

}  // namespace parsebench
