// A tail-recursive rule as a loop: A -> α A | β is (α)* β.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

struct LoopAlternative {
  std::uint32_t index = 0;        // among the rule's alternatives
  std::span<const Element> body;  // without the tail call
  bool repeats = false;
};

// The alternatives that repeat come first. Otherwise the order is kept.
std::vector<LoopAlternative> loop_alternatives(const MarkedGrammar& marked, NonterminalId rule);

// Throws LimitError if the grammar has so many rules that the generators, tools and compilers which
// recurse over them could run out of stack.
void check_rule_count(const MarkedGrammar& marked);

}  // namespace parsebench
