// The LALR(1) table with every conflict resolved as yacc would. No engine runs it, since it
// guesses.
#pragma once

#include "theory/lr/lr_table.hpp"

namespace parsebench {

// Throws NotApplicable if a parser could reduce for ever, or LimitError.
LrTable build_yacc_table(const Grammar& grammar, Budget budget);

}  // namespace parsebench
