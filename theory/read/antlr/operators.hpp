// Translates ANTLR's left-recursive rules into yacc's precedence levels.
//
// In ANTLR an earlier alternative binds tighter, and operators are left-associative unless marked
// <assoc=right>. So `e : e '*' e | e '+' e` puts the production `e -> e + e` below the terminal `*`
// (shift) and above `+` (reduce). The levels come from a topological sort of all such constraints.
#pragma once

#include <vector>

#include "theory/read/antlr/tree.hpp"

namespace parsebench::antlr {

// `grammar` must be built from `tree`. Returns the terminals that get no precedence because no
// single level satisfies all their constraints.
std::vector<TerminalId> assign_precedence(Grammar& grammar, const Tree& tree);

}  // namespace parsebench::antlr
