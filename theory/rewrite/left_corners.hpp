// The left-corner relation: B is a left corner of A if A =>+ B α. Its cycles are left recursion.
#pragma once

#include <cstddef>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// Guards count as nullable, whichever tokens they reject.
class LeftCorners {
 public:
  explicit LeftCorners(const MarkedGrammar& marked);

  bool nullable(Element element) const {
    return element.is_mark() || (element.is_nonterminal() && nullable_[element.nonterminal()]);
  }

  // A rule is higher than its left corners. Two rules have the same height exactly when each is a
  // left corner of the other.
  const IndexVector<NonterminalId, std::size_t>& heights() const { return heights_; }

  // The sets of reachable rules that are left-recursive through each other, or directly.
  const std::vector<std::vector<NonterminalId>>& recursive_groups() const { return groups_; }

 private:
  IndexVector<NonterminalId, bool> nullable_;
  IndexVector<NonterminalId, std::size_t> heights_;
  std::vector<std::vector<NonterminalId>> groups_;
};

}  // namespace parsebench
