// Checks a parser's reductions and turns them into a derivation or a tree, without recursion.
// Reductions are production numbers in post-order, which is the rightmost derivation reversed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "theory/grammar.hpp"

namespace parsebench {

using Reductions = std::span<const std::uint16_t>;

struct BadStep {
  std::size_t step = 0;   // an index into the reductions
  std::size_t token = 0;  // the index of the token that the replay had reached
  std::string reason;
};

// Derives `tokens` from the start symbol, last reduction first. Returns the first step that does
// not fit, or nothing if the reductions are a derivation of the tokens.
std::optional<BadStep> replay(const Grammar& grammar, Reductions reductions,
                              std::span<const Token> tokens);

// The remaining functions take reductions that replay() accepts.

// The production numbers in pre-order.
std::vector<std::uint16_t> leftmost_derivation(const Grammar& grammar, Reductions reductions);

// How many tokens an LR parser has shifted when it makes reduction number `step`.
std::size_t tokens_before(const Grammar& grammar, Reductions reductions, std::size_t step);

struct ParseTree {
  struct Node {
    Symbol symbol;
    ProductionId production{};      // of a nonterminal
    std::uint32_t first_child = 0;  // an index into `nodes`; the children are adjacent
    std::uint32_t child_count = 0;  // 0 for a terminal and for an empty production
    std::uint32_t first_token = 0;  // the node derives the tokens [first_token, end_token)
    std::uint32_t end_token = 0;
  };

  std::vector<Node> nodes;  // the root is the first, and a child comes after its parent

  const Node& root() const { return nodes.front(); }
  std::span<const Node> children(const Node& node) const {
    return {nodes.data() + node.first_child, node.child_count};
  }
};

ParseTree parse_tree(const Grammar& grammar, Reductions reductions);

}  // namespace parsebench
