// Writes an LR transducer as code, with a label for each state and each frame.
#pragma once

#include <string>

#include "engines/shared/direct/input_model.hpp"
#include "engines/shared/transducer/transducer.hpp"
#include "theory/lr/lr_table.hpp"

namespace parsebench {

std::string emit_lr_direct(const Grammar& grammar, const LrTable& table,
                           const Transducer& transducer, const InputModel& input);

}  // namespace parsebench
