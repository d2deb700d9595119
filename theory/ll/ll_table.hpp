// The LL(1) table of a grammar as written, with its conflicts kept.
#pragma once

#include <vector>

#include "theory/budget.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

struct LlTable {
  // The productions to predict, in file order. An empty cell is an error; several are a conflict.
  IndexVector<NonterminalId, IndexVector<TerminalId, std::vector<ProductionId>>> cells;

  bool has_conflicts() const;
};

// Throws LimitError.
LlTable build_ll_table(const Grammar& grammar, Budget budget);

}  // namespace parsebench
