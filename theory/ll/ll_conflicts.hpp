// Why a grammar is not LL(k), or not strong LL(k): pairs of productions that k tokens leave open.
#pragma once

#include <optional>
#include <vector>

#include "theory/budget.hpp"
#include "theory/grammar.hpp"
#include "theory/sets/word_sets.hpp"

namespace parsebench {

struct LlConflict {
  enum class Kind {
    first_first,   // both productions can begin alike
    first_follow,  // one can end early, and what follows it looks like the other
    strong_only,   // no single context has the conflict, but FOLLOW_k mixes the contexts
  };
  static constexpr std::size_t kMaxLookaheads = 8;

  Kind kind = Kind::strong_only;
  ProductionId first;
  ProductionId second;
  // Words that predict both, the first kMaxLookaheads of `lookahead_count`.
  std::vector<Word> lookaheads{};
  std::uint64_t lookahead_count = 0;
  // A shortest input after which the parser has to choose, with any of those words ahead.
  std::optional<Word> input{};
};

struct LlConflicts {
  unsigned k = 1;
  std::vector<LlConflict> listed{};
  bool has_more = false;
};

// Lists at most `limit`, and takes one from each nonterminal before a second from any.
// Throws LimitError.
LlConflicts find_ll_conflicts(const Grammar& grammar, unsigned k, std::size_t limit, Budget budget);

}  // namespace parsebench
