// ANTLR's left-recursive rules, in terms of yacc's precedence.
//
// In ANTLR an earlier alternative binds tighter, and operators group to the left unless they say
// <assoc=right>. That orders each production which ends in its own rule against each terminal which
// can continue that rule. Levels are the layers of a topological sort of those demands.
#pragma once

#include <vector>

#include "theory/read/antlr/tree.hpp"

namespace parsebench::antlr {

// `grammar` was built from `tree`. Returns the terminals that are left without a precedence because
// no single level meets all their demands.
std::vector<TerminalId> assign_precedence(Grammar& grammar, const Tree& tree);

}  // namespace parsebench::antlr
