// Prepares a grammar for ordered choice, as in a parsing expression grammar: the parser takes the
// first alternative that matches and never reconsiders, so `a | a b` cannot match `a b`.
//
// It is safe to try α before β in a rule A if α matches no prefix of β followed by what can follow
// A. If every pair is in a safe order, the grammar is unambiguous and no derivation is lost.
#pragma once

#include <optional>

#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

struct OrderedChoiceForm {
  MarkedGrammar grammar;  // may hold guards
  // A rule that has no safe order gets a lookahead decision, which acts as a syntactic predicate.
  IndexVector<NonterminalId, std::optional<Decision>> predicates;
};

// Throws NotApplicable, with the alternatives that it cannot prove safe, or LimitError.
OrderedChoiceForm ordered_choice_form(const Grammar& grammar, unsigned max_k, Budget budget);

}  // namespace parsebench
