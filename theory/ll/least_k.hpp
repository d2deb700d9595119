// The LL(k) and strong LL(k) conditions, nonterminal by nonterminal.
#pragma once

#include <optional>

#include "theory/budget.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

// Full LL(k) (`with_context`) uses the tokens that can follow this occurrence of a nonterminal.
// Strong LL(k) uses FOLLOW_k, which is the union over all occurrences.
enum class LlCondition { strong, with_context };

// For each nonterminal, the least k in 1..max_k that tells its productions apart, if there is one.
using LeastK = IndexVector<NonterminalId, std::optional<unsigned>>;

// Throws LimitError.
LeastK least_k(const Grammar& grammar, LlCondition condition, unsigned max_k, Budget budget);

// For each of the user's nonterminals in a loop_form(), the largest k that it or its groups need.
LeastK with_groups(const Grammar& loop_form, const LeastK& least);

// The k that the whole grammar needs, or nullopt if some nonterminal has none.
std::optional<unsigned> greatest(const LeastK& least);

}  // namespace parsebench
