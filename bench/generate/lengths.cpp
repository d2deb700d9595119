#include "bench/generate/lengths.hpp"

#include <functional>
#include <queue>

#include "theory/support/relation.hpp"

namespace parsebench {
namespace {

constexpr std::uint64_t kNaturalListItems = 6;

// Knuth's generalisation of Dijkstra's algorithm to grammars.
void find_least(const Grammar& grammar, const IndexVector<TerminalId, bool>& writable,
                Lengths& lengths) {
  using Entry = std::pair<std::uint64_t, ProductionId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> ready;
  IndexVector<NonterminalId, std::vector<ProductionId>> users(grammar.nonterminals.size());
  IndexVector<ProductionId, std::size_t> waiting(grammar.productions.size());
  for (const ProductionId id : grammar.productions.ids()) {
    for (const Symbol symbol : grammar.productions[id].rhs) {
      if (symbol.is_terminal()) {
        lengths.productions[id] += {writable[symbol.terminal()] ? 1 : Length::kInfinite};
      } else {
        users[symbol.nonterminal()].push_back(id);
        ++waiting[id];
      }
    }
    if (waiting[id] == 0) ready.emplace(lengths.productions[id].least, id);
  }
  while (!ready.empty()) {
    const auto [least, id] = ready.top();
    ready.pop();
    const NonterminalId lhs = grammar.productions[id].lhs;
    if (least >= lengths.nonterminals[lhs].least) continue;
    lengths.nonterminals[lhs].least = least;
    lengths.shortest[lhs] = id;
    for (const ProductionId user : users[lhs]) {
      lengths.productions[user] += {least};
      if (--waiting[user] == 0) ready.emplace(lengths.productions[user].least, user);
    }
  }
  for (const ProductionId id : grammar.productions.ids()) {
    if (waiting[id] > 0) lengths.productions[id].least = Length::kInfinite;
  }
}

// Mutually recursive nonterminals (a strongly connected component) share their upper bounds.
void find_most(const Grammar& grammar, Lengths& lengths) {
  Relation uses(grammar.nonterminals.size());
  for (const ProductionId id : grammar.productions.ids()) {
    if (!lengths.productions[id].usable()) continue;
    for (const Symbol symbol : grammar.productions[id].rhs) {
      if (symbol.is_terminal()) continue;
      uses[grammar.productions[id].lhs.value].push_back(symbol.nonterminal().value);
    }
  }
  IndexVector<NonterminalId, bool> done(uses.size());
  for (const auto& members : strong_components(uses)) {
    Length exit;   // the longest production that leaves the recursion
    Length cycle;  // the most that a recursive production adds
    bool branches = false;
    for (const std::uint32_t member : members) {
      for (const ProductionId id : grammar.nonterminals[NonterminalId(member)].productions) {
        if (!lengths.productions[id].usable()) continue;
        Length outside;
        std::size_t inside = 0;
        for (const Symbol symbol : grammar.productions[id].rhs) {
          if (symbol.is_nonterminal() && !done[symbol.nonterminal()]) {
            ++inside;
          } else {
            outside += lengths.of(symbol);
          }
        }
        Length& bound = inside == 0 ? exit : cycle;
        bound = {0, std::max(bound.most, outside.most), std::max(bound.natural, outside.natural)};
        branches = branches || inside > 1;
      }
    }
    if (cycle.most > 0) exit += {0, Length::kInfinite, kNaturalListItems * cycle.natural};
    if (branches && exit.most > 0) exit += {0, Length::kInfinite, Length::kInfinite};
    for (const std::uint32_t member : members) {
      Length& length = lengths.nonterminals[NonterminalId(member)];
      length = {length.least, exit.most, std::max(exit.natural, length.least)};
      done[NonterminalId(member)] = true;
    }
  }
}

}  // namespace

Lengths::Lengths(const Grammar& grammar, const IndexVector<TerminalId, bool>& writable)
    : nonterminals(grammar.nonterminals.size(), Length{Length::kInfinite}),
      productions(grammar.productions.size()),
      shortest(grammar.nonterminals.size()) {
  find_least(grammar, writable, *this);
  find_most(grammar, *this);
  for (const ProductionId id : grammar.productions.ids()) {
    if (!productions[id].usable()) continue;
    productions[id] = {};
    for (const Symbol symbol : grammar.productions[id].rhs) productions[id] += of(symbol);
  }
}

}  // namespace parsebench
