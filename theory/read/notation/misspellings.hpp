// Warnings for words that are terminals only because nothing defines them.
#pragma once

#include "theory/read/notation/vocabulary.hpp"

namespace parsebench::notation {

// Terminals that look like nonterminals, or like several symbols. For the words after any
// splitting.
void warn_of_misspellings(const std::vector<TypedRule>& rules, const Vocabulary& vocabulary,
                          Splitting splitting, Source& source);

}  // namespace parsebench::notation
