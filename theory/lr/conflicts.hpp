// The conflicts of an LR automaton: finding, counting and describing them.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "theory/lr/automaton.hpp"

namespace parsebench {

struct LrConflict {
  StateId state;
  TerminalId terminal;
  bool shifts = false;  // accepting counts as shifting `$`
  std::vector<ProductionId> reductions{};
};

// Conflicts are counted as in Bison. Each ACTION cell counts one shift/reduce conflict if it has
// both, and one reduce/reduce conflict for each reduction after the first.
struct ConflictCounts {
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;

  std::size_t total() const { return shift_reduce + reduce_reduce; }
  friend bool operator==(const ConflictCounts&, const ConflictCounts&) = default;
};

// Includes `$` if the state accepts.
TerminalSet shifted_terminals(const Grammar& grammar, const LrState& state);

// Goes by state, then terminal, until `visit` returns false. `visit` may resolve its conflict.
void for_each_conflict(const Grammar& grammar, const LrAutomaton& automaton,
                       const std::function<bool(const LrConflict&)>& visit);

ConflictCounts count_conflicts(const Grammar& grammar, const LrAutomaton& automaton);

// Returns the first `limit` conflicts, ordered by state and terminal.
std::vector<LrConflict> find_conflicts(const Grammar& grammar, const LrAutomaton& automaton,
                                       std::size_t limit = SIZE_MAX);

// `shift/reduce conflict on else: shift in S -> if S • else S, or reduce by S -> if S`
// `lookahead` is the conflict's terminal or, in LR(k), a word that begins with it, and `shifting`
// has the items that shift on it.
std::string describe(const Grammar& grammar, const LrConflict& conflict,
                     std::span<const LrItem> shifting, std::span<const TerminalId> lookahead);

// The items of the state that shift, or accept on, one of the terminals (in increasing order).
std::vector<LrItem> shifting_items(const Grammar& grammar, const LrState& state,
                                   std::span<const TerminalId> terminals);

}  // namespace parsebench
