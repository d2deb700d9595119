// The tables of a full LL(k) parser: a row for each nonterminal in each of its contexts.
#pragma once

#include <vector>

#include "theory/rewrite/marked_grammar.hpp"
#include "theory/sets/lookahead_table.hpp"

namespace parsebench {

struct LlkTable {
  struct Row {
    NonterminalId rule;
    LookaheadTable::Cell decision = 0;  // its values index `expansions`
  };
  struct Expansion {
    ProductionId production;  // of without_marks(grammar)
    Alternative elements;     // a nonterminal's value is a row
  };

  MarkedGrammar grammar;
  unsigned k = 1;
  std::vector<Row> rows{};
  std::vector<Expansion> expansions{};
  LookaheadTable lookahead{0};
  std::uint32_t start = 0;  // a row
};

// Uses the least k up to `max_k`, and rewrites the grammar only if it is not LL(k) as written. If
// precedence or %greedy resolves a conflict, the rows are the strong LL(k) decisions of
// top_down_form(). Throws NotApplicable or LimitError.
LlkTable build_llk_table(const Grammar& grammar, unsigned max_k, Budget budget);

}  // namespace parsebench
