#include "render/tree_figure.hpp"

#include <fmt/core.h>

namespace parsebench {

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
        fmt::format("Cut at … to about {} of {} nodes; --limit raises the limit.", limit,
                    trees[0].nodes.size()));
  }
  return figure;
}

}  // namespace parsebench
