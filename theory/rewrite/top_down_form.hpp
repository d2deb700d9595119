// The form of a grammar that deterministic top-down engines run: rewritten, with output marks, and
// with a strong LL(k) decision for each nonterminal.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/decisions.hpp"

namespace parsebench {

// An engine may take any alternative on a token without a branch and find the error later, except
// in a guard (MarkedRule::not_before), where it has to look. Few guards are left: those that the
// other decisions already enforce are gone.
struct TopDownForm {
  MarkedGrammar grammar;
  IndexVector<NonterminalId, Decision> decisions;
  unsigned k = 1;  // the depth of the deepest decision
};

// Its parses give the reductions that an LR parser finds for `grammar`, precedence and %greedy
// included. A grammar that is LL(1) as written is left as it is; LL(1) is preferred to more
// lookahead. Throws NotApplicable, with the conflict that remains, or LimitError.
TopDownForm top_down_form(const Grammar& grammar, unsigned max_k, Budget budget);

// For top-down engines that bring their own way to choose: no left recursion, and factored as far
// as that helps, even if conflicts remain. Its parses that pass all their guards are those that
// precedence and %greedy allow. Alternatives that can be empty come last. Throws NotApplicable
// (hidden left recursion, or a cycle) or LimitError.
MarkedGrammar general_top_down_form(const Grammar& grammar, Budget budget);

}  // namespace parsebench
