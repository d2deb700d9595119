// Resolves an ANTLR grammar's conflicts as ANTLR does, but only where no sentence is lost by it.
#pragma once

#include "theory/read/antlr/tree.hpp"

namespace parsebench::antlr {

// Sets precedence and %greedy in the grammar that was built from `tree`, and reports where the
// trees may differ from ANTLR's.
void resolve_conflicts(Grammar& grammar, const Tree& tree, Source& source);

}  // namespace parsebench::antlr
