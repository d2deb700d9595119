// Puts the alternatives of a deterministic top-down grammar in an order in which the first that
// matches is the right one, and finds those that have to look ahead before they are tried.
#pragma once

#include <vector>

#include "engines/shared/codegen/loops.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

struct OrderedAlternative : LoopAlternative {
  // It must test the lookahead first, or it would take input that belongs to a later alternative.
  bool needs_predicate = false;
};

// An alternative without a predicate is tried by running its first element. Either that fails
// before reading or writing anything, or the alternative is right. The result points into `form`.
IndexVector<NonterminalId, std::vector<OrderedAlternative>> ordered_choices(
    const TopDownForm& form, std::size_t terminal_count);

}  // namespace parsebench
