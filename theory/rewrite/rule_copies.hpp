// Builds a grammar with a copy of each nonterminal for each context, then merges equivalent copies.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "theory/budget.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// Drops useless rules, merges the copies that derive the same trees, and names the rest: the copies
// of E are E, E_1, E_2, ... Throws NotApplicable if the start rule derives no sentence.
MarkedGrammar merged_copies(MarkedGrammar copies, const Grammar& source, Budget& budget);

template <class Context>
class RuleCopies {
 public:
  Element copy_of(NonterminalId origin, const Context& context) {
    const auto [found, is_new] = copies_.try_emplace({origin, context});
    if (is_new) {
      found->second = marked_.rules.add({"", {}, origin});
      unfilled_.emplace_back(found->second, context);
    }
    return Element::of(found->second);
  }

  Element guard(NonterminalId origin, const std::vector<TerminalId>& not_before) {
    const auto [found, is_new] = guards_.try_emplace(not_before);
    if (is_new) found->second = marked_.rules.add({"", {Alternative()}, origin, not_before});
    return Element::of(found->second);
  }

  // The first copy is the start. `alternatives_of(origin, context)` may ask for more copies.
  template <class Fill>
  MarkedGrammar filled(Fill alternatives_of) {
    while (!unfilled_.empty()) {
      const std::pair<NonterminalId, Context> next = std::move(unfilled_.back());
      unfilled_.pop_back();
      Alternatives made = alternatives_of(marked_.rules[next.first].origin, next.second);
      marked_.rules[next.first].alternatives = std::move(made);
    }
    return std::move(marked_);
  }

 private:
  MarkedGrammar marked_;
  std::map<std::pair<NonterminalId, Context>, NonterminalId> copies_;
  std::map<std::vector<TerminalId>, NonterminalId> guards_;
  std::vector<std::pair<NonterminalId, Context>> unfilled_;
};

}  // namespace parsebench
