// Each set starts with the terminals that the productions give it directly. Then digraph() applies
// all the inclusions between sets, such as FIRST(A) ⊇ FIRST(B) for A -> B c, in a single pass.
#include "theory/sets/first_sets.hpp"

#include <algorithm>

#include "theory/support/derivable.hpp"
#include "theory/support/relation.hpp"

namespace parsebench {
namespace {

IndexVector<NonterminalId, bool> nullable_nonterminals(const Grammar& grammar) {
  std::vector<Implication> implications;
  for (const Production& production : grammar.productions) {
    const std::vector<Symbol>& rhs = production.rhs;
    if (std::any_of(rhs.begin(), rhs.end(), [](Symbol s) { return s.is_terminal(); })) continue;
    Implication& implication = implications.emplace_back(Implication{production.lhs.value});
    for (const Symbol symbol : rhs) implication.body.push_back(symbol.nonterminal().value);
  }
  const std::vector<bool> nullable = derivable(grammar.nonterminals.size(), implications);
  return {nullable.begin(), nullable.end()};
}

}  // namespace

// For A -> α X β with α nullable, FIRST(A) includes FIRST(X).
FirstSets::FirstSets(const Grammar& grammar)
    : nullable(nullable_nonterminals(grammar)),
      first(grammar.nonterminals.size(), TerminalSet(grammar.terminals.size())) {
  Relation starts_with(grammar.nonterminals.size());
  for (const Production& production : grammar.productions) {
    for (const Symbol symbol : production.rhs) {
      if (symbol.is_terminal()) {
        first[production.lhs].insert(symbol.terminal());
        break;
      }
      starts_with[production.lhs.value].push_back(symbol.nonterminal().value);
      if (!nullable[symbol.nonterminal()]) break;
    }
  }
  digraph<TerminalSet>(starts_with, first);
}

bool FirstSets::add_first_of(std::span<const Symbol> symbols, TerminalSet& set) const {
  for (const Symbol symbol : symbols) {
    if (symbol.is_terminal()) {
      set.insert(symbol.terminal());
      return false;
    }
    set.unite(first[symbol.nonterminal()]);
    if (!nullable[symbol.nonterminal()]) return false;
  }
  return true;
}

// For A -> α B β, FOLLOW(B) includes FIRST(β), and FOLLOW(A) too if β is nullable.
IndexVector<NonterminalId, TerminalSet> follow_sets(const Grammar& grammar, const FirstSets& sets) {
  const TerminalSet none(grammar.terminals.size());
  IndexVector<NonterminalId, TerminalSet> follow(grammar.nonterminals.size(), none);
  follow[grammar.start].insert(kEndOfInput);
  Relation ends(grammar.nonterminals.size());
  for (const Production& production : grammar.productions) {
    TerminalSet first_of_rest = none;
    bool rest_is_nullable = true;
    for (auto symbol = production.rhs.rbegin(); symbol != production.rhs.rend(); ++symbol) {
      if (symbol->is_nonterminal()) {
        follow[symbol->nonterminal()].unite(first_of_rest);
        if (rest_is_nullable) ends[symbol->nonterminal().value].push_back(production.lhs.value);
      }
      if (symbol->is_terminal() || !sets.nullable[symbol->nonterminal()]) {
        first_of_rest = none;
        rest_is_nullable = false;
      }
      sets.add_first_of({&*symbol, 1}, first_of_rest);
    }
  }
  digraph<TerminalSet>(ends, follow);
  return follow;
}

}  // namespace parsebench
