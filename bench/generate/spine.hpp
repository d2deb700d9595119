// The spine is the recursion that the generator repeats to make a sentence long, such as `stmts ->
// stmts stmt`. Real files are long because a list near the top has many items, not because they
// nest deeply, so the spine is a list whenever the grammar has one.
#pragma once

#include <cstddef>
#include <vector>

#include "bench/generate/lengths.hpp"

namespace parsebench {

struct SpineStep {
  ProductionId production;
  std::size_t position = 0;  // of the nonterminal that continues the spine
  // The other symbols in [items_begin, items_end) grow; the rest derive as little as they can.
  std::size_t items_begin = 0;
  std::size_t items_end = 0;
};

// A nonterminal between the start symbol and the recursion has one step, and a nonterminal on the
// recursion has a choice of steps. A finite language has no steps.
using Spine = IndexVector<NonterminalId, std::vector<SpineStep>>;

Spine find_spine(const Grammar& grammar, const Lengths& lengths);

}  // namespace parsebench
