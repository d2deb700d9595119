// One parse tree, or two side by side, as a figure.
#pragma once

#include <cstddef>
#include <vector>

#include "render/common/lexed_text.hpp"
#include "render/common/symbols.hpp"
#include "render/formats/figures.hpp"
#include "theory/derivation.hpp"

namespace parsebench {

// Keeps the levels nearest the root, up to about `limit` nodes. If `sentence` is given, a token
// whose text differs from its name gets that text as a child, as `id` gets `x`.
Tree tree_of(const Grammar& grammar, const ParseTree& parsed, const LexedText* sentence = nullptr,
             std::size_t limit = Tree::kDefaultLimit);

// `sentence` may be null, for trees that come from no text.
Figure trees_figure(const Grammar& grammar, const std::vector<ParseTree>& trees,
                    const LexedText* sentence, std::size_t limit);

}  // namespace parsebench
