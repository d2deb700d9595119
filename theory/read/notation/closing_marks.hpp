// What people put after each rule that is no part of it: a number, or a `;`, `.` or `,`.
#pragma once

#include "theory/read/notation/typed_rules.hpp"

namespace parsebench::notation {

// Drops them, with a note, and returns whether punctuation closes the rules. `is_expected` says
// that such a mark had a line to itself, or stood between two rules on one line.
bool drop_closing_marks(std::vector<TypedRule>& rules, bool is_expected, Source& source);

// Takes the closing mark off the last word.
void drop_last_character(std::vector<Word>& words);

}  // namespace parsebench::notation
