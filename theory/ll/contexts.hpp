// The contexts of full LL(k): for each leftmost derivation S =>* w A γ, the pair (A, FIRST_k(γ $)).
#pragma once

#include <optional>
#include <vector>

#include "theory/sets/first_k.hpp"
#include "theory/sets/shortest.hpp"
#include "theory/support/interner.hpp"
#include "theory/support/min_queue.hpp"

namespace parsebench {

// Visits each context once, shortest w first (Dijkstra's algorithm). It uses the WordSets' budget.
class ContextSearch {
 public:
  struct Context {
    NonterminalId nonterminal;
    WordSet follow;
  };

  // Visits only the `wanted` nonterminals and those whose derivations can contain one of them.
  ContextSearch(FirstK& first, const std::vector<NonterminalId>& wanted);

  std::optional<Context> next();

  // The shortest w of the context that next() last returned, or nothing if it is too long.
  std::optional<Word> input() const;

 private:
  // The nonterminal is at `position` in a production that was predicted in the visit `parent`.
  struct Visit {
    Context context;
    std::uint32_t parent = 0;
    ProductionId production{};
    std::uint32_t position = 0;
  };

  void expand(std::uint64_t cost);

  FirstK& first_;
  ShortestYields yields_;
  IndexVector<NonterminalId, bool> leads_to_wanted_;
  Interner seen_;
  std::vector<std::uint64_t> best_;  // by index in `seen_`: the least cost queued
  MinQueue<std::pair<std::uint32_t, Visit>> queue_;
  std::vector<Visit> visits_;
};

}  // namespace parsebench
