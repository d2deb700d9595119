#include "render/trees/tree_figure.hpp"

#include <fmt/format.h>

#include <deque>

namespace parsebench {

Tree tree_of(const Grammar& grammar, const ParseTree& parsed, const LexedText* sentence,
             std::size_t limit) {
  Tree tree{{{symbol_text(grammar, parsed.root().symbol)}}};
  const auto add_child = [&tree](std::size_t parent, Text label) {
    tree.nodes[parent].children.push_back(tree.nodes.size());
    tree.nodes.push_back({std::move(label)});
    return tree.nodes.size() - 1;
  };
  std::deque<std::pair<const ParseTree::Node*, std::size_t>> pending{{&parsed.root(), 0}};
  for (; !pending.empty(); pending.pop_front()) {
    const auto [node, index] = pending.front();
    if (node->symbol.is_terminal()) {
      if (sentence != nullptr &&
          sentence->lexeme(node->first_token) != grammar.name_of(node->symbol)) {
        add_child(index, {sentence->short_lexeme(node->first_token), Style::faint});
      }
    } else if (node->child_count == 0) {
      add_child(index, "ε");
    } else if (tree.nodes.size() + node->child_count > limit) {
      add_child(index, "…");
      tree.cut = true;
    } else {
      for (const ParseTree::Node& child : parsed.children(*node)) {
        pending.emplace_back(&child, add_child(index, symbol_text(grammar, child.symbol)));
      }
    }
  }
  return tree;
}

Figure trees_figure(const Grammar& grammar, const std::vector<ParseTree>& trees,
                    const LexedText* sentence, std::size_t limit) {
  Figure figure{.title = trees.size() == 1 ? "Parse tree" : "Two parse trees of one sentence",
                .stepwise = true};
  bool cut = false;
  for (const ParseTree& tree : trees) {
    figure.trees.push_back(tree_of(grammar, tree, sentence, limit));
    cut = cut || figure.trees.back().cut;
  }
  if (cut) {
    figure.notes.emplace_back(
        fmt::format("Cut to about {} of {} nodes (… marks the rest); --limit raises the limit.",
                    limit, trees[0].nodes.size()));
  }
  return figure;
}

}  // namespace parsebench
