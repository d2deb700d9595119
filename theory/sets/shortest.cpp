// Knuth's generalisation of Dijkstra's algorithm: a production becomes a candidate once the lengths
// of all its nonterminals are final, so the chosen productions never form a cycle.
#include "theory/sets/shortest.hpp"

#include <algorithm>

#include "theory/support/min_queue.hpp"

namespace parsebench {

ShortestYields::ShortestYields(const Grammar& grammar)
    : grammar_(grammar),
      length_(grammar.nonterminals.size(), UINT64_MAX),
      production_(grammar.nonterminals.size()) {
  IndexVector<NonterminalId, std::vector<ProductionId>> uses(grammar.nonterminals.size());
  IndexVector<ProductionId, std::size_t> waiting(grammar.productions.size());
  MinQueue<ProductionId> candidates;
  for (const ProductionId id : grammar.productions.ids()) {
    for (const Symbol symbol : grammar.productions[id].rhs) {
      if (symbol.is_terminal()) continue;
      uses[symbol.nonterminal()].push_back(id);
      ++waiting[id];
    }
    if (waiting[id] == 0) candidates.push(grammar.productions[id].rhs.size(), id);
  }
  while (!candidates.empty()) {
    const auto [cost, id] = candidates.pop();
    const NonterminalId lhs = grammar.productions[id].lhs;
    if (length_[lhs] != UINT64_MAX) continue;
    length_[lhs] = std::min(cost, kMaxSize + 1);
    production_[lhs] = id;
    for (const ProductionId user : uses[lhs]) {
      if (--waiting[user] == 0) candidates.push(length(grammar.productions[user].rhs), user);
    }
  }
}

std::uint64_t ShortestYields::length(std::span<const Symbol> symbols) const {
  std::uint64_t sum = 0;
  for (const Symbol symbol : symbols) sum += length(symbol);
  return sum;
}

bool ShortestYields::append(std::span<const Symbol> symbols, Phrase& phrase) const {
  struct Frame {
    std::span<const Symbol> rest;
    std::uint16_t number;
  };
  std::vector<Frame> frames{{symbols, 0}};
  while (phrase.tokens.size() + phrase.reductions.size() <= kMaxSize) {
    Frame& frame = frames.back();
    if (frame.rest.empty()) {
      if (frames.size() == 1) return true;
      phrase.reductions.push_back(frame.number);
      frames.pop_back();
      continue;
    }
    const Symbol symbol = frame.rest.front();
    frame.rest = frame.rest.subspan(1);
    if (symbol.is_terminal()) {
      phrase.tokens.push_back(symbol.terminal());
    } else {
      const Production& production = grammar_.productions[production_[symbol.nonterminal()]];
      frames.push_back({production.rhs, static_cast<std::uint16_t>(production.number)});
    }
  }
  return false;
}

std::optional<Word> ShortestYields::yield(std::span<const Symbol> symbols) const {
  Phrase phrase;
  return append(symbols, phrase) ? std::optional(std::move(phrase.tokens)) : std::nullopt;
}

}  // namespace parsebench
