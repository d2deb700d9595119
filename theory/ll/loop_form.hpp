// Rewrites EBNF groups for the LL tests. The grammar stores `x*` and `x+` as left-recursive lists,
// but a top-down parser runs them as loops, and decides separately at each occurrence of a group.
#pragma once

#include "theory/grammar.hpp"

namespace parsebench {

enum class Direction { from_left, from_right };

// The user's nonterminals come first, in order, then one for each occurrence of a group: `x*` is
// `H -> x H | ε`, and `x+` is `H -> x H'` with the loop H'. These productions get new numbers.
// `from_right` reverses every right side. A grammar without groups is otherwise unchanged.
Grammar loop_form(const Grammar& grammar, Direction direction = Direction::from_left);

}  // namespace parsebench
