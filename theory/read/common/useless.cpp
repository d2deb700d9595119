#include "theory/read/common/useless.hpp"

#include <algorithm>
#include <utility>

namespace parsebench {
namespace {

using Flags = IndexVector<NonterminalId, bool>;

bool uses_only(const Production& production, const Flags& allowed) {
  return std::all_of(production.rhs.begin(), production.rhs.end(), [&](Symbol symbol) {
    return symbol.is_terminal() || allowed[symbol.nonterminal()];
  });
}

Flags find_reachable(const Grammar& grammar, const Flags& productive) {
  Flags reachable(grammar.nonterminals.size());
  reachable[grammar.start] = true;
  for (std::vector<NonterminalId> pending{grammar.start}; !pending.empty();) {
    const NonterminalId nonterminal = pending.back();
    pending.pop_back();
    for (const ProductionId id : grammar.nonterminals[nonterminal].productions) {
      if (!uses_only(grammar.productions[id], productive)) continue;
      for (const Symbol symbol : grammar.productions[id].rhs) {
        if (symbol.is_terminal() || reachable[symbol.nonterminal()]) continue;
        reachable[symbol.nonterminal()] = true;
        pending.push_back(symbol.nonterminal());
      }
    }
  }
  return reachable;
}

void claim_helpers(Grammar& grammar, const Production& production, NonterminalId owner) {
  for (const Symbol symbol : production.rhs) {
    if (symbol.is_terminal()) continue;
    Nonterminal& helper = grammar.nonterminals[symbol.nonterminal()];
    if (helper.ebnf_text.empty() || helper.ebnf_owner) continue;
    helper.ebnf_owner = owner;
    for (const ProductionId id : helper.productions) {
      claim_helpers(grammar, grammar.productions[id], owner);
    }
  }
}

}  // namespace

Flags find_productive(const Grammar& grammar) {
  Flags productive(grammar.nonterminals.size());
  IndexVector<NonterminalId, std::vector<ProductionId>> uses(grammar.nonterminals.size());
  IndexVector<ProductionId, std::size_t> waiting(grammar.productions.size());
  std::vector<ProductionId> ready;
  for (const ProductionId id : grammar.productions.ids()) {
    for (const Symbol symbol : grammar.productions[id].rhs) {
      if (symbol.is_terminal()) continue;
      uses[symbol.nonterminal()].push_back(id);
      ++waiting[id];
    }
    if (waiting[id] == 0) ready.push_back(id);
  }
  while (!ready.empty()) {
    const NonterminalId lhs = grammar.productions[ready.back()].lhs;
    ready.pop_back();
    if (productive[lhs]) continue;
    productive[lhs] = true;
    for (const ProductionId use : uses[lhs]) {
      if (--waiting[use] == 0) ready.push_back(use);
    }
  }
  return productive;
}

Grammar without_useless(Grammar grammar, const Flags& productive) {
  const Flags useful = find_reachable(grammar, productive);
  auto nonterminals = std::exchange(grammar.nonterminals, {});
  IndexVector<NonterminalId, NonterminalId> renamed(nonterminals.size());
  for (const NonterminalId id : nonterminals.ids()) {
    Nonterminal& nonterminal = nonterminals[id];
    nonterminal.productions.clear();
    nonterminal.ebnf_owner.reset();
    if (useful[id]) {
      renamed[id] = grammar.nonterminals.add(std::move(nonterminal));
    } else if (nonterminal.ebnf_text.empty()) {
      (productive[id] ? grammar.unreachable : grammar.unproductive).push_back(nonterminal.name);
    }
  }
  grammar.start = renamed[grammar.start];
  for (Production& production : std::exchange(grammar.productions, {})) {
    if (!useful[production.lhs] || !uses_only(production, useful)) continue;
    production.lhs = renamed[production.lhs];
    for (Symbol& symbol : production.rhs) {
      if (symbol.is_nonterminal()) symbol = renamed[symbol.nonterminal()];
    }
    grammar.add_production(std::move(production));
  }
  for (const Production& production : grammar.productions) {
    if (!grammar.nonterminals[production.lhs].ebnf_text.empty()) continue;
    claim_helpers(grammar, production, production.lhs);
  }
  return grammar;
}

}  // namespace parsebench
