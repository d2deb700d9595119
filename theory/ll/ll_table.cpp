#include "theory/ll/ll_table.hpp"

#include "theory/sets/first_sets.hpp"

namespace parsebench {

bool LlTable::has_conflicts() const {
  for (const auto& row : cells) {
    for (const std::vector<ProductionId>& cell : row) {
      if (cell.size() > 1) return true;
    }
  }
  return false;
}

LlTable build_ll_table(const Grammar& grammar, Budget budget) {
  constexpr std::size_t kStepsPerCell = 3;  // for its memory
  budget.spend((grammar.productions.size() + kStepsPerCell * grammar.nonterminals.size()) *
                   grammar.terminals.size(),
               "the LL(1) table");
  const FirstSets sets(grammar);
  const auto follow = follow_sets(grammar, sets);
  LlTable table;
  table.cells.resize(grammar.nonterminals.size());
  for (auto& row : table.cells) row.resize(grammar.terminals.size());
  for (const ProductionId id : grammar.productions.ids()) {
    const Production& production = grammar.productions[id];
    TerminalSet predicts(grammar.terminals.size());
    if (sets.add_first_of(production.rhs, predicts)) predicts.unite(follow[production.lhs]);
    for (const TerminalId t : predicts.members()) table.cells[production.lhs][t].push_back(id);
  }
  return table;
}

}  // namespace parsebench
