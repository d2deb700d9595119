// Builds strong LL(k) decisions for a marked grammar without left recursion. It looks past a token
// only if several alternatives are still possible after that token.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "theory/rewrite/marked_sets.hpp"

namespace parsebench {

// A tree over the tokens ahead. The root looks at the next token, its children at the one after.
struct Decision {
  static constexpr std::uint32_t kLookFurther = UINT32_MAX;

  struct Branch {
    TerminalId terminal;
    std::uint32_t alternative = kLookFurther;  // an index into the rule's alternatives
    std::vector<Branch> further{};             // where `alternative` is kLookFurther
  };

  std::vector<Branch> branches;  // by increasing terminal; a token without a branch is an error
};

// Two alternatives of a rule that the lookahead does not tell apart.
struct RuleConflict {
  NonterminalId rule;
  std::uint32_t first = 0;
  std::uint32_t second = 0;
  std::vector<TerminalId> lookahead{};
};

// For example: A', from A, cannot choose between `b c` and `b d` on `b`
std::string describe(const RuleConflict& conflict, const MarkedGrammar& marked,
                     const Grammar& source);

class Decider {
 public:
  // `marked`, `sets` and `budget` must outlive the decider.
  Decider(const MarkedGrammar& marked, const MarkedSets& sets, unsigned max_k, Budget& budget);

  // Fills `decision`, or returns the first conflict that `max_k` tokens do not resolve.
  std::optional<RuleConflict> decide(NonterminalId rule, Decision& decision);

 private:
  // A call stack of indices into `slots_`, innermost last. FOLLOW of the outermost rule comes next.
  using Stack = std::vector<std::uint32_t>;
  struct Candidate {
    std::uint32_t alternative;
    std::set<Stack> stacks;
  };
  // A position in an alternative: before one of its elements, or at its end.
  struct Slot {
    NonterminalId rule;
    const Alternative* alternative;
    std::uint32_t position;
  };

  bool branch(const std::vector<Candidate>& candidates, std::vector<Decision::Branch>& branches,
              RuleConflict& conflict);
  TerminalSet next_tokens(const std::set<Stack>& stacks) const;
  std::set<Stack> after_reading(const std::set<Stack>& stacks, TerminalId token);

  const MarkedSets& sets_;
  unsigned max_k_;
  Budget& budget_;
  std::vector<Slot> slots_;
  IndexVector<NonterminalId, std::vector<std::uint32_t>> starts_;   // of its alternatives
  IndexVector<NonterminalId, std::vector<std::uint32_t>> returns_;  // the places after its uses
};

unsigned depth_of(const std::vector<Decision::Branch>& branches);

}  // namespace parsebench
