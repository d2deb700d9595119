// The LALR(1) table with yacc's default for each conflict. That is a guess, so no engine runs it.
#pragma once

#include "theory/lr/lr_table.hpp"

namespace parsebench {

// Throws NotApplicable if a parser could reduce for ever, or LimitError.
LrTable build_yacc_table(const Grammar& grammar, Budget budget);

}  // namespace parsebench
