// Precedence and %greedy, turned into grammar. They are defined by what an LR parser does, so the
// rules are read off its automaton, and no pattern of operators has to be recognised.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// Its parses that pass all their guards are exactly the derivations that take no action which
// precedence or %greedy removes from the canonical LR(1) table. Each alternative is a production of
// `grammar`, then perhaps a guard, then its mark; a nonterminal may have several copies, such as
// one for each level of precedence. Where nothing is resolved, it is with_marks(grammar). Throws
// LimitError, or NotApplicable if no sentence is left.
MarkedGrammar resolved_grammar(const Grammar& grammar, Budget& budget);

}  // namespace parsebench
