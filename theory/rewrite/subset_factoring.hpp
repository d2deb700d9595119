// Left factoring through nonterminals. It keeps the order of the marks.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/draft.hpp"

namespace parsebench {

struct FactoringGoal {
  unsigned k = 1;      // a rule that strong LL(k) can decide is left alone
  bool absorb = true;  // false: conflicts between FIRST and FOLLOW are left alone
};

// Rewrites a grammar without left recursion until the goal is met, and returns whether it is. It
// gives up where two alternatives cannot be told apart, or once the grammar has grown past a bound
// that is linear in its size. The draft is then still equivalent, but seldom of any use.
bool factor_until_deterministic(Draft& draft, FactoringGoal goal, Budget& budget);

}  // namespace parsebench
