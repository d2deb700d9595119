// A tree of labels, made from a parse tree, and its drawing in a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "render/lexed_text.hpp"
#include "render/symbols.hpp"
#include "theory/derivation.hpp"

namespace parsebench {

struct Tree {
  static constexpr std::size_t kDefaultLimit = 1000;

  struct Node {
    Text label;
    std::vector<std::size_t> children{};
  };

  std::vector<Node> nodes;  // the root is the first, and a child comes after its parent
  bool cut = false;         // `…` stands for some subtrees
};

// Keeps the levels nearest the root, up to about `limit` nodes. Given the sentence, a token that
// is not spelt as its name gets its characters as a child.
Tree tree_of(const Grammar& grammar, const ParseTree& parsed, const LexedText* sentence = nullptr,
             std::size_t limit = Tree::kDefaultLimit);

// The root on top and the leaves below; as an indented outline if that would be too wide.
std::string to_terminal(const Tree& tree, bool colour);

}  // namespace parsebench
