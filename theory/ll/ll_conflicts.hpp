// Finds LL(k) and strong LL(k) conflicts: pairs of productions that k tokens cannot tell apart.
#pragma once

#include <optional>
#include <vector>

#include "theory/budget.hpp"
#include "theory/grammar.hpp"
#include "theory/sets/word_sets.hpp"

namespace parsebench {

struct LlConflict {
  enum class Kind {
    first_first,   // both productions can begin with the same tokens
    first_follow,  // one can end early, and the tokens after it can also predict the other
    strong_only,   // no single context has the conflict, but FOLLOW_k mixes the contexts
  };
  static constexpr std::size_t kMaxLookaheads = 8;

  Kind kind = Kind::strong_only;
  ProductionId first;
  ProductionId second;
  // The first kMaxLookaheads of the `lookahead_count` words that predict both productions.
  std::vector<Word> lookaheads{};
  std::uint64_t lookahead_count = 0;
  // A shortest input after which the parser must choose between them on one of those words.
  std::optional<Word> input{};
};

struct LlConflicts {
  unsigned k = 1;
  std::vector<LlConflict> listed{};
  bool has_more = false;
};

// Lists at most `limit` conflicts, spread over as many nonterminals as possible. Throws LimitError.
LlConflicts find_ll_conflicts(const Grammar& grammar, unsigned k, std::size_t limit, Budget budget);

}  // namespace parsebench
