// FIRST and FOLLOW computed as on a blackboard: in rounds, each of which applies every rule to the
// sets of the round before, so that the order of the productions does not matter.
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
    terminal,  // the member itself stands in the production
    first,     // it is in FIRST(source)
    follow,    // it is in FOLLOW(source), the left side
  };

  std::size_t round = 0;  // from 1
  NonterminalId set;
  std::optional<TerminalId> member;  // none: ε
  Reason reason = Reason::start;
  ProductionId production{};  // for every reason but `start`
  std::size_t position = 0;   // in its right side: FIRST, of the source; FOLLOW, of `set`
  NonterminalId source{};
};

// Each member once, by round. Both throw LimitError.
std::vector<SetAddition> grow_first_sets(const Grammar& grammar, Budget budget);
// FIRST is taken as complete.
std::vector<SetAddition> grow_follow_sets(const Grammar& grammar, Budget budget);

}  // namespace parsebench
