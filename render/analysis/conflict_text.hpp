// The sections of an analysis that explain conflicts and ambiguity.
#pragma once

#include "render/analysis/page.hpp"
#include "theory/analysis/analysis.hpp"

namespace parsebench {

// `2 shift/reduce, 1 reduce/reduce`
std::string show(ConflictCounts counts);

// Returns a copy of the grammar in which each EBNF group is named by its source text.
Grammar with_written_names(Grammar grammar);

void add_ambiguity(Page& page, const Grammar& grammar, const Analysis& analysis);
void add_ll_conflicts(Page& page, const Analysis& analysis);
// Lists the conflicts of LALR(1) or, if it has none, those of SLR(1), LR(0) or canonical LR(1).
void add_lr_conflicts(Page& page, const Grammar& grammar, const Analysis& analysis);

}  // namespace parsebench
