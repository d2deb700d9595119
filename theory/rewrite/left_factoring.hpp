// The textbook algorithm for left factoring. It keeps the order of the marks.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/draft.hpp"

namespace parsebench {

// Removes the longest common prefix from all of `group`, and returns it.
Alternative take_common_prefix(Alternatives& group);

// A -> α β | α γ becomes A -> α A', A' -> β | γ, until no two alternatives start alike.
void factor_common_prefixes(Draft& draft, Budget& budget);

}  // namespace parsebench
