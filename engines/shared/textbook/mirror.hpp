// Lets a parser read from the right and still find the same derivation as the other engines.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/outcome.hpp"
#include "system/guarded_memory.hpp"
#include "theory/budget.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

// Reverses each right side, and adjusts the precedence declarations to select the mirror images of
// the original trees. Throws NotApplicable if that cannot be guaranteed.
Grammar resolved_mirror(const Grammar& grammar, Budget budget);

// Turns the reductions of a mirrored parse, which finish a node's children from right to left,
// into the ordinary post-order.
class ReductionUnmirror {
 public:
  explicit ReductionUnmirror(const Grammar& grammar);

  void apply(std::span<Reduction> reductions) const;

 private:
  std::vector<std::uint32_t> subtrees_;  // by production: the nonterminals on its right side
  GuardedMemory stack_{kParseStackBytes};
};

}  // namespace parsebench
