// Warnings for rules that can be read, but probably do not say what was meant.
#pragma once

#include "theory/read/notation/vocabulary.hpp"

namespace parsebench::notation {

// EBNF marks without %ebnf, and punctuation that may have been taken otherwise than it was meant.
// For the words as they were typed.
void warn_of_marks(const std::vector<TypedRule>& rules, const Vocabulary& vocabulary,
                   Source& source);

// `a-z`, `0..9`, `[A-Za-z]`.
bool is_range(std::string_view text);

}  // namespace parsebench::notation
