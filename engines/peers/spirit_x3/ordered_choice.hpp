// Puts the alternatives of a deterministic top-down grammar in an order in which the first that
// matches is the right one, and finds those that have to look ahead before they are tried.
#pragma once

#include <vector>

#include "engines/shared/codegen/loops.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

struct OrderedAlternative : LoopAlternative {
  // It would take input that belongs to a later alternative, unless the rule's decision is asked.
  bool needs_predicate = false;
};

// Without a predicate, an alternative is tried by running its first element, which fails before
// it reads or writes anything, or else is the right choice. The result refers to `form`.
IndexVector<NonterminalId, std::vector<OrderedAlternative>> ordered_choices(
    const TopDownForm& form, std::size_t terminal_count);

}  // namespace parsebench
