#include "engines/lr/lr1/shared_rules.hpp"

#include <algorithm>
#include <optional>

namespace parsebench {
namespace {

using Kind = LrAction::Kind;
using Path = std::vector<StateId>;  // the states along a right side, one for each dot position

class Sharing {
 public:
  Sharing(const Grammar& grammar, const LrTable& table, Budget budget)
      : grammar_(grammar), table_(table), budget_(budget), paths_(grammar.productions.size()) {
    for (const StateId state : table.gotos.ids()) {
      for (const auto [lhs, target] : table.gotos[state].entries) {
        for (const ProductionId id : grammar.nonterminals[lhs].productions) add_path(id, state);
      }
    }
  }

  const std::vector<Path>& paths(ProductionId production) const { return paths_[production]; }

  // Whether `other` can use the states of `representative` after the operator at `position`. The
  // first such state of each must have a single kernel item, and all must have matching actions.
  bool can_share(ProductionId representative, ProductionId other, std::size_t position) {
    const std::size_t length = grammar_.productions[representative].rhs.size();
    std::set<std::pair<StateId, StateId>> compared;
    for (std::size_t i = 0; i < paths_[representative].size(); ++i) {
      const Path& a = paths_[representative][i];
      const Path& b = paths_[other][i];
      if (a.size() <= length || b.size() <= length) return false;
      if (items_[a[position + 1]].size() != 1 || items_[b[position + 1]].size() != 1) return false;
      if (!compared.emplace(a[position + 1], b[position + 1]).second) continue;
      for (std::size_t dot = position + 1; dot <= length; ++dot) {
        if (!same_actions(representative, other, a, b, dot)) return false;
      }
    }
    return true;
  }

 private:
  // The path ends early if precedence has removed one of its shifts.
  void add_path(ProductionId id, StateId state) {
    Path& path = paths_[id].emplace_back(1, state);
    for (const Symbol symbol : grammar_.productions[id].rhs) {
      budget_.spend(1, "sharing LR states");
      if (symbol.is_nonterminal()) {
        state = table_.gotos[state][symbol.nonterminal()];
      } else if (const LrAction shift = table_.actions[state][symbol.terminal()];
                 shift.kind == Kind::shift) {
        state = shift.state();
      } else {
        return;
      }
      items_[state].emplace(id, path.size());
      path.push_back(state);
    }
  }

  // Compares the rows of a[dot] and b[dot], except for the entries that continue each production.
  bool same_actions(ProductionId representative, ProductionId other, const Path& a, const Path& b,
                    std::size_t dot) {
    budget_.spend(grammar_.terminals.size() / 8 + 1, "sharing LR states");
    const std::vector<Symbol>& rhs = grammar_.productions[representative].rhs;
    auto actions = table_.actions[b[dot]];
    auto gotos = table_.gotos[b[dot]].entries;
    if (dot == rhs.size()) {
      for (LrAction& action : actions) {
        if (action == LrAction{Kind::reduce, other.value}) action.value = representative.value;
      }
    } else if (rhs[dot].is_terminal()) {
      actions[rhs[dot].terminal()].value = a[dot + 1].value;
    } else {
      for (GotoRow::Entry& entry : gotos) {
        if (entry.nonterminal == rhs[dot].nonterminal()) entry.target = a[dot + 1];
      }
    }
    return actions == table_.actions[a[dot]] && gotos == table_.gotos[a[dot]].entries;
  }

  const Grammar& grammar_;
  const LrTable& table_;
  Budget budget_;
  IndexVector<ProductionId, std::vector<Path>> paths_;  // one from each state that predicts it
  std::map<StateId, std::set<std::pair<ProductionId, std::size_t>>> items_;  // kernels
};

// The operator of a right side is its first terminal, provided that a nonterminal follows it.
std::optional<std::size_t> operator_position(const std::vector<Symbol>& rhs) {
  for (std::size_t i = 0; i + 1 < rhs.size(); ++i) {
    if (rhs[i].is_terminal()) return rhs[i + 1].is_nonterminal() ? std::optional(i) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

SharedRules share_rules(const Grammar& grammar, LrTable& table, Budget budget) {
  const LrTable original = table;
  Sharing sharing(grammar, original, budget);
  SharedRules shared;
  // The representatives so far, by left side and by right side with `$` in place of the operator.
  std::map<std::pair<NonterminalId, std::vector<Symbol>>, std::vector<ProductionId>> candidates;
  for (const ProductionId id : grammar.productions.ids()) {
    const Production& production = grammar.productions[id];
    const std::optional<std::size_t> position = operator_position(production.rhs);
    if (!position) continue;
    std::vector<Symbol> shape = production.rhs;
    shape[*position] = kEndOfInput;
    std::vector<ProductionId>& earlier = candidates[{production.lhs, shape}];
    const auto representative = std::find_if(
        earlier.begin(), earlier.end(),
        [&](ProductionId candidate) { return sharing.can_share(candidate, id, *position); });
    if (representative == earlier.end()) {
      earlier.push_back(id);
      continue;
    }
    shared.representatives.insert(*representative);
    for (const Path& path : sharing.paths(*representative)) {
      for (const ProductionId member : {*representative, id}) {
        const TerminalId terminal = grammar.productions[member].rhs[*position].terminal();
        table.actions[path[*position]][terminal].value = path[*position + 1].value;
        shared.saved_by_shift[{path[*position], terminal}] =
            static_cast<Reduction>(grammar.productions[member].number);
      }
    }
  }
  return shared;
}

}  // namespace parsebench
