// A tree of labels and its drawing in a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "render/formats/text.hpp"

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

// The root on top and the leaves below; as an indented outline if that would be too wide.
std::string to_terminal(const Tree& tree, bool colour);

}  // namespace parsebench
