// A tail-recursive rule as a loop: A -> α A | β is (α)* β.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

struct LoopAlternative {
  std::uint32_t index = 0;        // among the rule's alternatives
  std::span<const Element> body;  // less the tail call
  bool repeats = false;
};

// Those that repeat come first. Otherwise the order is kept.
std::vector<LoopAlternative> loop_alternatives(const MarkedGrammar& marked, NonterminalId rule);

// Generators for libraries recurse over rules, and so do the tools and compilers after them.
// Throws LimitError for a grammar with more rules than they can take.
void check_rule_count(const MarkedGrammar& marked);

}  // namespace parsebench
