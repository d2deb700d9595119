// FIRST_k and FOLLOW_k are least fixed points. They are computed one strongly connected component
// of nonterminals at a time, so that a change makes only mutually recursive rules be visited again.
#include "theory/sets/first_k.hpp"

#include "theory/support/relation.hpp"

namespace parsebench {
namespace {

// Groups mutually recursive nonterminals. Each group comes after those that its productions use.
std::vector<std::vector<std::uint32_t>> bottom_up(const Grammar& grammar) {
  Relation uses(grammar.nonterminals.size());
  for (const Production& production : grammar.productions) {
    for (const Symbol symbol : production.rhs) {
      if (symbol.is_nonterminal()) uses[production.lhs.value].push_back(symbol.nonterminal().value);
    }
  }
  return strong_components(uses);
}

}  // namespace

FirstK::FirstK(const Grammar& grammar, unsigned k, WordSets& sets)
    : grammar_(grammar),
      k_(k),
      sets_(sets),
      first_(grammar.nonterminals.size(), kNoWords),
      suffixes_(grammar.productions.size()) {
  compute_first();
}

void FirstK::compute_first() {
  for (const std::vector<std::uint32_t>& component : bottom_up(grammar_)) {
    for (bool changed = true; changed;) {
      changed = false;
      for (auto member = component.rbegin(); member != component.rend(); ++member) {
        const NonterminalId id(*member);
        std::vector<WordSet> parts;
        for (const ProductionId production : grammar_.nonterminals[id].productions) {
          parts.push_back(first_of(grammar_.productions[production].rhs));
        }
        const WordSet set = sets_.unite(parts);
        changed |= set != first_[id];
        first_[id] = set;
      }
    }
  }
}

WordSet FirstK::first_of(std::span<const Symbol> symbols) {
  sets_.spend(1 + symbols.size());
  WordSet set = kEmptyWord;
  for (const Symbol s : symbols) {
    set = sets_.concatenate(
        set, s.is_terminal() ? sets_.single(s.terminal()) : first_[s.nonterminal()], k_);
  }
  return set;
}

WordSet FirstK::first_from(ProductionId production, std::size_t position) {
  if (suffixes_[production].empty()) {
    const std::vector<Symbol>& rhs = grammar_.productions[production].rhs;
    std::vector<WordSet> suffixes(rhs.size() + 1, kEmptyWord);
    for (std::size_t i = rhs.size(); i-- > 0;) {
      suffixes[i] = sets_.concatenate(first_of({&rhs[i], 1}), suffixes[i + 1], k_);
    }
    suffixes_[production] = std::move(suffixes);
  }
  return suffixes_[production][position];
}

void FirstK::compute_follow() {
  IndexVector<NonterminalId, WordSet> follow(grammar_.nonterminals.size(), kNoWords);
  IndexVector<NonterminalId, WordSet> propagated = follow;
  follow[grammar_.start] = sets_.single(kEndOfInput);
  const auto propagate = [&](NonterminalId id) {
    propagated[id] = follow[id];
    for (const ProductionId production : grammar_.nonterminals[id].productions) {
      const std::vector<Symbol>& rhs = grammar_.productions[production].rhs;
      sets_.spend(1 + rhs.size());
      for (std::size_t i = 0; i < rhs.size(); ++i) {
        if (rhs[i].is_terminal()) continue;
        WordSet& set = follow[rhs[i].nonterminal()];
        set = sets_.unite(set, first_from(production, i + 1, follow[id]));
      }
    }
  };

  const auto components = bottom_up(grammar_);
  for (auto component = components.rbegin(); component != components.rend(); ++component) {
    for (bool changed = true; changed;) {
      changed = false;
      sets_.spend(component->size());
      for (const std::uint32_t member : *component) {
        const NonterminalId id(member);
        if (follow[id] == propagated[id]) continue;
        propagate(id);
        changed = true;
      }
    }
  }
  follow_ = std::move(follow);
}

WordSet FirstK::follow(NonterminalId nonterminal) {
  if (follow_.empty()) compute_follow();
  return follow_[nonterminal];
}

std::vector<WordSet> FirstK::lookaheads(NonterminalId nonterminal, WordSet context) {
  std::vector<WordSet> found;
  for (const ProductionId production : grammar_.nonterminals[nonterminal].productions) {
    sets_.spend(1);
    found.push_back(first_from(production, 0, context));
  }
  return found;
}

WordSet FirstK::lookahead(ProductionId production) {
  return first_from(production, 0, follow(grammar_.productions[production].lhs));
}

}  // namespace parsebench
