// One parse tree, or two side by side, as a figure.
#pragma once

#include <cstddef>
#include <vector>

#include "render/figures.hpp"

namespace parsebench {

// `sentence` may be null, for trees that come from no text.
Figure trees_figure(const Grammar& grammar, const std::vector<ParseTree>& trees,
                    const LexedText* sentence, std::size_t limit);

}  // namespace parsebench
