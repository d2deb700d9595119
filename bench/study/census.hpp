// A census counts how many random grammars belong to each class, such as LL(1) or LALR(1).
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
  bool rewritten = false;  // each grammar is first rewritten to LL(1), where that succeeds
};

// Returns a cell for each class, with the metrics `members`, `sampled` and `unknown`. For a paired
// test, `outside_CLASS` counts the members that are not in CLASS.
std::vector<Cell> take_census(const Census& census);

}  // namespace parsebench
