// What a parser needs in order to read from the right and still find the derivation that the
// other engines find.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/outcome.hpp"
#include "system/guarded_memory.hpp"
#include "theory/budget.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

// mirrored(grammar), with declarations that select the mirror images of the trees that the
// grammar's own precedence selects. Throws NotApplicable where that cannot be assured.
Grammar resolved_mirror(const Grammar& grammar, Budget budget);

// Turns the reductions of a mirrored parse, which finish a node's children from right to left,
// into the ordinary post-order.
class ReductionUnmirror {
 public:
  explicit ReductionUnmirror(const Grammar& grammar);

  void apply(std::span<Reduction> reductions) const;

 private:
  std::vector<std::uint32_t> subtrees_;  // by production number: its nonterminals
  GuardedMemory stack_{kParseStackBytes};
};

}  // namespace parsebench
