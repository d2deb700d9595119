// An LR automaton in figures, and its conflicts as a user wants them listed.
#pragma once

#include <optional>
#include <vector>

#include "theory/lr/conflicts.hpp"
#include "theory/sets/word_sets.hpp"

namespace parsebench {

// The conflicts of one state that have the same rival actions and the same fate.
struct LrConflictGroup {
  enum class Fate { open, shift, reduce, error, unreached, greedy };  // the middle four: precedence

  StateId state;
  bool shifts = false;
  std::vector<ProductionId> reductions;
  Fate fate = Fate::open;
  std::vector<TerminalId> terminals{};
  std::vector<LrItem> shifting_items{};
  // A shortest input that brings the parser here. In LALR(1) and LR(1) it is one after which the
  // first terminal really can follow the first reduction.
  std::optional<Word> input{};
};

struct LrSummary {
  // In LALR(1) and LR(1), as Bison counts: less those that precedence cuts off.
  std::size_t states = 0;
  ConflictCounts as_written;
  ConflictCounts after_precedence;
  ConflictCounts after_greedy;
  std::size_t group_count = 0;
  std::vector<LrConflictGroup> groups;  // the open ones first
  LrAutomaton resolved;
};

// If there are more than `limit` groups, only open ones are listed, up to that many. An input
// that the budget does not stretch to is left out.
LrSummary summarise(const Grammar& grammar, const LrAutomaton& automaton, std::size_t limit,
                    Budget budget);

}  // namespace parsebench
