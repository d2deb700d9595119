// Thompson's construction: an NFA, over UTF-8 bytes, of a grammar's lexer rules.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "theory/grammar.hpp"

namespace parsebench {

struct Nfa {
  using State = std::uint32_t;
  static constexpr std::size_t kMaxSize = 2'000'000;  // pattern nodes and states, repeats unrolled

  struct Edge {
    std::uint8_t first;
    std::uint8_t last;  // inclusive
    State target;
    friend auto operator<=>(const Edge&, const Edge&) = default;
  };

  struct Node {
    std::vector<Edge> edges{};
    std::vector<State> empty_moves{};
  };

  // State n, for n < rule_count, is the accepting state of rule n.
  std::vector<Node> nodes;
  std::size_t rule_count = 0;
  State start = 0;
};

// Throws LimitError past kMaxSize.
Nfa build_nfa(const Grammar& grammar);

}  // namespace parsebench
