// The parse tree of a sentence in any grammar, or two of them if it has several.
#pragma once

#include <cstddef>
#include <vector>

#include "engines/registry.hpp"
#include "render/common/lexed_text.hpp"
#include "theory/derivation.hpp"

namespace parsebench {

struct SentenceTrees {
  Outcome outcome;
  std::vector<ParseTree> trees;  // none if the sentence is rejected
};

// `most` is 1 or 2. Throws NotApplicable or LimitError.
SentenceTrees find_trees(const Registry& registry, const Language& language,
                         const LexedText& sentence, std::size_t most);

// The two trees of a short ambiguous sentence, or none if a bounded search finds no such sentence.
std::vector<ParseTree> find_ambiguous_trees(const Language& language);

}  // namespace parsebench
