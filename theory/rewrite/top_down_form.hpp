// The form of a grammar that deterministic top-down engines run: rewritten, with output marks, and
// with a strong LL(k) decision for each nonterminal.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/decisions.hpp"

namespace parsebench {

// On a token without a branch, an engine may take any alternative and find the error later. It must
// test the token only in a guard (MarkedRule::not_before). Redundant guards have been removed.
struct TopDownForm {
  MarkedGrammar grammar;
  IndexVector<NonterminalId, Decision> decisions;
  unsigned k = 1;  // the depth of the deepest decision
};

// Parsing the result gives the same reductions as an LR parser for `grammar`, with precedence and
// %greedy. An LL(1) grammar is left as it is, and rewriting is preferred to more lookahead. Throws
// NotApplicable, with the conflict that remains, or LimitError.
TopDownForm top_down_form(const Grammar& grammar, unsigned max_k, Budget budget);

// For top-down engines that choose alternatives in their own way, such as by backtracking. The
// result has no left recursion and is left-factored, but may have conflicts. Its guards enforce
// precedence and %greedy, and nullable alternatives come last. Throws LimitError, or NotApplicable
// for hidden left recursion or a cycle.
MarkedGrammar general_top_down_form(const Grammar& grammar, Budget budget);

}  // namespace parsebench
