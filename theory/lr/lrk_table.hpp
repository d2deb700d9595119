// Canonical LR(k) for any k: tests whether a grammar is LR(k), and builds a parser's tables.
#pragma once

#include <optional>
#include <vector>

#include "theory/lr/conflicts.hpp"
#include "theory/sets/lookahead_table.hpp"

namespace parsebench {

struct LrkConflict {
  LrConflict conflict;  // its state is the core: a state of the LR(0) automaton
  Word lookahead;
  std::vector<LrItem> shifting_items{};
  std::vector<Symbol> stack{};  // a viable prefix that leads to it
};

struct LrkTest {
  std::optional<unsigned> k;            // the least k without a conflict
  std::optional<LrkConflict> conflict;  // if there is no such k, the first conflict at `max_k`
};

// Tries each k in turn, and abandons it at its first conflict. `cores` has the LR(0) states, with
// no precedence applied. Throws LimitError.
LrkTest test_lrk(const Grammar& grammar, const LrAutomaton& cores, unsigned min_k, unsigned max_k,
                 Budget budget);

struct LrkTable {
  unsigned k = 1;
  // Each value is a packed LrAction. A state that precedence made unreachable has only errors.
  IndexVector<StateId, LookaheadTable::Cell> decisions{};
  LookaheadTable lookahead{0};
  std::vector<StateId> gotos{};  // [state * number of nonterminals + nonterminal]

  static std::uint32_t pack(LrAction action) {
    return action.value * 8 + static_cast<std::uint32_t>(action.kind);
  }
  static LrAction unpack(std::uint32_t value) {
    return {static_cast<LrAction::Kind>(value % 8), value / 8};
  }
};

// Uses the least k up to `max_k` at which precedence and %greedy, applied to the next token, leave
// no conflict. Throws NotApplicable or LimitError. The parser never reduces for ever.
LrkTable build_lrk_table(const Grammar& grammar, unsigned max_k, Budget budget);

}  // namespace parsebench
