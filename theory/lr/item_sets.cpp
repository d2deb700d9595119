#include "theory/lr/item_sets.hpp"

#include "theory/sets/first_sets.hpp"

namespace parsebench {

IndexVector<StateId, std::vector<ItemWithLookahead>> item_sets(const Grammar& grammar,
                                                               const LrAutomaton& automaton,
                                                               Budget budget) {
  constexpr std::string_view kTask = "listing the items of every state";
  const TerminalSet none(grammar.terminals.size());
  IndexVector<StateId, std::vector<ItemWithLookahead>> sets(automaton.states.size());
  for (const StateId id : sets.ids()) {
    for (const LrItem item : closure(grammar, automaton.states[id].kernel)) {
      budget.spend(4 + none.words().size(), kTask);
      sets[id].push_back({item, none});
    }
  }
  if (automaton.kind == LrKind::lr0 || automaton.kind == LrKind::slr1) return sets;

  const FirstSets first(grammar);
  bool changed = true;
  const auto propagate = [&](StateId id, const ItemWithLookahead& from, Symbol next) {
    if (const LrTransition* transition = automaton.states[id].transition(next)) {
      for (ItemWithLookahead& to : sets[transition->target]) {
        budget.spend(1, kTask);
        if (to.item != LrItem{from.item.production, from.item.dot + 1}) continue;
        changed |= to.lookahead.unite(from.lookahead);
        break;
      }
    }
    if (next.is_terminal()) return;
    const std::vector<Symbol> rhs = right_side(grammar, from.item.production);
    TerminalSet after = none;
    if (first.add_first_of(std::span(rhs).subspan(from.item.dot + 1), after)) {
      after.unite(from.lookahead);
    }
    budget.spend(4 + sets[id].size() / 4, kTask);
    for (std::size_t i = automaton.states[id].kernel.size(); i < sets[id].size(); ++i) {
      ItemWithLookahead& to = sets[id][i];
      if (grammar.productions[to.item.production].lhs != next.nonterminal()) continue;
      changed |= to.lookahead.unite(after);
    }
  };

  sets.front().front().lookahead.insert(kEndOfInput);
  while (changed) {
    changed = false;
    for (const StateId id : sets.ids()) {
      for (const ItemWithLookahead& from : sets[id]) {
        if (const auto next = next_symbol(grammar, from.item)) propagate(id, from, *next);
      }
    }
  }
  return sets;
}

}  // namespace parsebench
