// Derivations and parse trees as JSON. They are written piece by piece, since a long derivation
// takes gigabytes.
#pragma once

#include <cstdio>

#include "render/common/lexed_text.hpp"
#include "render/trees/sentential_forms.hpp"

namespace parsebench {

void write_derivations_json(std::FILE* file, const Grammar& grammar, const ParseTree& tree,
                            const std::vector<Order>& orders, std::size_t limit);
// `trees` is empty after a search that found none.
void write_trees_json(std::FILE* file, const std::vector<ParseTree>& trees, const Grammar& grammar,
                      const LexedText* sentence, std::size_t limit);

}  // namespace parsebench
