// Computes FIRST and FOLLOW in rounds, as a textbook does, and records why each member is added. A
// round reads only the sets of the round before, so the order of the productions does not matter.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "theory/budget.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

struct SetAddition {
  enum class Reason {
    start,     // `$` follows the start symbol
    empty,     // the whole right side can derive ε
    terminal,  // the member is a terminal of the production
    first,     // it is in FIRST(source)
    follow,    // it is in FOLLOW(source), the left side
  };

  std::size_t round = 0;  // from 1
  NonterminalId set;
  std::optional<TerminalId> member;  // none: ε
  Reason reason = Reason::start;
  ProductionId production{};  // for every reason but `start`
  std::size_t position = 0;   // in the right side: of the source for FIRST, of `set` for FOLLOW
  NonterminalId source{};
};

// Both list each member of each set once, ordered by round, and may throw LimitError.
std::vector<SetAddition> grow_first_sets(const Grammar& grammar, Budget budget);
// Starts from the complete FIRST sets.
std::vector<SetAddition> grow_follow_sets(const Grammar& grammar, Budget budget);

}  // namespace parsebench
