// FIRST and FOLLOW of a marked grammar. With guards, whether a string derives ε depends on the next
// token, so "nullable" is replaced by `empty_before`: the next tokens for which it does.
#pragma once

#include <span>
#include <vector>

#include "theory/budget.hpp"
#include "theory/rewrite/marked_grammar.hpp"
#include "theory/terminal_set.hpp"

namespace parsebench {

struct Opening {
  TerminalSet first;
  TerminalSet empty_before;

  // The lookahead tokens that predict the string, if the tokens `after` can follow it.
  TerminalSet lookahead(const TerminalSet& after) const;
};

// Covers the reachable rules only. Queries spend the budget too, so it must outlive the sets.
class MarkedSets {
 public:
  MarkedSets(const MarkedGrammar& marked, std::size_t terminal_count, Budget& budget);

  Opening of(std::span<const Element> elements) const;
  const Opening& of(NonterminalId rule) const { return openings_[rule]; }
  const TerminalSet& follow(NonterminalId rule) const { return follow_[rule]; }
  const std::vector<NonterminalId>& rules() const { return rules_; }

  const TerminalSet& no_tokens() const { return none_; }
  const TerminalSet& all_tokens() const { return all_; }

  // Charges the budget for work on sets of this size.
  void spend(std::size_t set_operations) const;

  // Adds a rule that was made after the sets. It must have the next id and use only known rules.
  void add_rule(const MarkedRule& rule);

 private:
  bool grow(Opening& opening, const MarkedRule& rule) const;
  bool spread_follow(NonterminalId rule, const Alternative& alternative);

  Budget& budget_;
  TerminalSet none_;
  TerminalSet all_;
  std::vector<NonterminalId> rules_;
  IndexVector<NonterminalId, Opening> openings_;
  IndexVector<NonterminalId, TerminalSet> follow_;
};

}  // namespace parsebench
