// Writes a recursive descent parser: a function for each nonterminal, with its rule above it.
#pragma once

#include <string>

#include "engines/shared/direct/input_model.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

std::string emit_rd(const Grammar& grammar, const TopDownForm& form, const InputModel& input);

}  // namespace parsebench
