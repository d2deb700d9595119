// Which rules can start with which, and so which are left-recursive together.
#pragma once

#include <cstddef>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// Guards count as empty, whatever they forbid.
class LeftCorners {
 public:
  explicit LeftCorners(const MarkedGrammar& marked);

  bool nullable(Element element) const {
    return element.is_mark() || (element.is_nonterminal() && nullable_[element.nonterminal()]);
  }

  // A rule is higher than those that it can start with, unless they can start with it too: then
  // they are equally high. No other two rules are.
  const IndexVector<NonterminalId, std::size_t>& heights() const { return heights_; }

  // The sets of reachable rules that can start with each other, or with themselves.
  const std::vector<std::vector<NonterminalId>>& recursive_groups() const { return groups_; }

 private:
  IndexVector<NonterminalId, bool> nullable_;
  IndexVector<NonterminalId, std::size_t> heights_;
  std::vector<std::vector<NonterminalId>> groups_;
};

}  // namespace parsebench
