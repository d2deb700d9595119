#include "theory/ll/contexts.hpp"

namespace parsebench {

ContextSearch::ContextSearch(FirstK& first, const std::vector<NonterminalId>& wanted)
    : first_(first),
      yields_(first.grammar()),
      leads_to_wanted_(first.grammar().nonterminals.size()) {
  const Grammar& grammar = first.grammar();
  IndexVector<NonterminalId, std::vector<NonterminalId>> users(grammar.nonterminals.size());
  for (const Production& production : grammar.productions) {
    for (const Symbol symbol : production.rhs) {
      if (symbol.is_nonterminal()) users[symbol.nonterminal()].push_back(production.lhs);
    }
  }
  for (std::vector<NonterminalId> work = wanted; !work.empty();) {
    const NonterminalId id = work.back();
    work.pop_back();
    if (leads_to_wanted_[id]) continue;
    leads_to_wanted_[id] = true;
    work.insert(work.end(), users[id].begin(), users[id].end());
  }
  const Context start{grammar.start, first.sets().single(kEndOfInput)};
  seen_.intern({{start.nonterminal.value, start.follow.value}});
  best_.push_back(0);
  queue_.push(0, {0, {start}});
}

std::optional<ContextSearch::Context> ContextSearch::next() {
  while (!queue_.empty()) {
    const auto [cost, queued] = queue_.pop();
    if (cost != best_[queued.first]) continue;
    visits_.push_back(queued.second);
    expand(cost);
    return visits_.back().context;
  }
  return std::nullopt;
}

void ContextSearch::expand(std::uint64_t cost) {
  const Grammar& grammar = first_.grammar();
  const Context context = visits_.back().context;
  const auto parent = static_cast<std::uint32_t>(visits_.size() - 1);
  for (const ProductionId production : grammar.nonterminals[context.nonterminal].productions) {
    const std::vector<Symbol>& rhs = grammar.productions[production].rhs;
    first_.sets().spend(1 + rhs.size());
    std::uint64_t before = cost;
    for (std::uint32_t i = 0; i < rhs.size(); before += yields_.length(rhs[i++])) {
      if (rhs[i].is_terminal() || !leads_to_wanted_[rhs[i].nonterminal()]) continue;
      const Context inner{rhs[i].nonterminal(),
                          first_.first_from(production, i + 1, context.follow)};
      const Interner::Entry entry = seen_.intern({{inner.nonterminal.value, inner.follow.value}});
      if (entry.is_new) best_.push_back(UINT64_MAX);
      if (before >= best_[entry.index]) continue;
      first_.sets().spend(16);
      best_[entry.index] = before;
      queue_.push(before, {entry.index, {inner, parent, production, i}});
    }
  }
}

std::optional<Word> ContextSearch::input() const {
  std::vector<Symbol> reversed;
  for (std::size_t at = visits_.size() - 1; at != 0; at = visits_[at].parent) {
    const std::vector<Symbol>& rhs = first_.grammar().productions[visits_[at].production].rhs;
    reversed.insert(reversed.end(), rhs.rend() - visits_[at].position, rhs.rend());
  }
  return yields_.yield(std::vector<Symbol>(reversed.rbegin(), reversed.rend()));
}

}  // namespace parsebench
