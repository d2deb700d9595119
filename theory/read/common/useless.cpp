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
  std::vector<Implication> reachable{{grammar.start.value}};
  for (const Production& production : grammar.productions) {
    if (!uses_only(production, productive)) continue;
    for (const Symbol symbol : production.rhs) {
      if (symbol.is_terminal()) continue;
      reachable.push_back({symbol.nonterminal().value, {production.lhs.value}});
    }
  }
  return derivable_nonterminals(grammar, reachable);
}

void set_ebnf_owner(Grammar& grammar, const Production& production, NonterminalId owner) {
  for (const Symbol symbol : production.rhs) {
    if (symbol.is_terminal()) continue;
    Nonterminal& helper = grammar.nonterminals[symbol.nonterminal()];
    if (helper.ebnf_text.empty() || helper.ebnf_owner) continue;
    helper.ebnf_owner = owner;
    for (const ProductionId id : helper.productions) {
      set_ebnf_owner(grammar, grammar.productions[id], owner);
    }
  }
}

}  // namespace

Flags derivable_nonterminals(const Grammar& grammar, const std::vector<Implication>& implications) {
  const std::vector<bool> proved = derivable(grammar.nonterminals.size(), implications);
  return {proved.begin(), proved.end()};
}

Flags find_productive(const Grammar& grammar) {
  std::vector<Implication> productive;
  for (const Production& production : grammar.productions) {
    productive.push_back({production.lhs.value});
    for (const Symbol symbol : production.rhs) {
      if (symbol.is_nonterminal()) productive.back().body.push_back(symbol.nonterminal().value);
    }
  }
  return derivable_nonterminals(grammar, productive);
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
    set_ebnf_owner(grammar, production, production.lhs);
  }
  return grammar;
}

}  // namespace parsebench
