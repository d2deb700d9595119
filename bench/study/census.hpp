// How many of some seeded random grammars each class holds.
#pragma once

#include <vector>

#include "bench/results/results.hpp"
#include "theory/random_grammar.hpp"

namespace parsebench {

struct Census {
  GrammarShape shape;
  std::uint64_t count = 0;
  std::uint64_t seed = 0;
  unsigned k = 2;
  bool rewritten = false;  // towards LL(1); as written where that is not reached
};

// A cell for each class, with the metrics `members`, `sampled` and `unknown`. For a paired test,
// `outside_CLASS` counts the members that each other class lacks.
std::vector<Cell> take_census(const Census& census);

}  // namespace parsebench
