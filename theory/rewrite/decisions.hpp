// Strong LL(k) decisions for a marked grammar without left recursion. Lookahead past the first
// token is explored only along the tokens on which alternatives still clash.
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

struct Clash {
  NonterminalId rule;
  std::uint32_t first = 0;  // two alternatives
  std::uint32_t second = 0;
  std::vector<TerminalId> lookahead{};
};

// Names the rule, the user's rule behind it, both alternatives and the lookahead.
std::string describe(const Clash& clash, const MarkedGrammar& marked, const Grammar& source);

class Decider {
 public:
  // Keeps references to all but `max_k`.
  Decider(const MarkedGrammar& marked, const MarkedSets& sets, unsigned max_k, Budget& budget);

  // Fills `decision`, or returns the first clash that `max_k` tokens do not resolve.
  std::optional<Clash> decide(NonterminalId rule, Decision& decision);

 private:
  // Places in `slots_`, innermost last. What follows the outermost is whatever follows its rule.
  using Stack = std::vector<std::uint32_t>;
  struct Candidate {
    std::uint32_t alternative;
    std::set<Stack> stacks;
  };
  // One for each element, and one for the end of each alternative.
  struct Slot {
    NonterminalId rule;
    const Alternative* alternative;
    std::uint32_t position;
  };

  bool branch(const std::vector<Candidate>& candidates, std::vector<Decision::Branch>& branches,
              Clash& clash);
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
