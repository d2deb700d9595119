// Expresses precedence and %greedy as rules with guards. Both are defined by what an LR parser
// does, so the rules are derived from its automaton and not from patterns of operators.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// A parse passes all the guards of the result exactly if it uses no action that precedence or
// %greedy removes from the canonical LR(1) table. Each alternative is a production of `grammar`, an
// optional guard and a mark. A nonterminal may have several copies, such as one per precedence
// level. If no conflict is resolved, the result is with_marks(grammar). Throws LimitError, or
// NotApplicable if no sentence is left.
MarkedGrammar resolved_grammar(const Grammar& grammar, Budget& budget);

}  // namespace parsebench
