// Removes what people write after each rule that is not part of it: a number, `;`, `.` or `,`.
#pragma once

#include "theory/read/notation/raw_rules.hpp"

namespace parsebench::notation {

// Drops those marks with a note, and returns whether the rules ended in punctuation. `is_expected`
// means that such a mark was alone on a line, or came between two rules on one line.
bool drop_closing_marks(std::vector<RawRule>& rules, bool is_expected, Source& source);

// Takes the closing mark off the last word.
void drop_last_character(std::vector<Word>& words);

}  // namespace parsebench::notation
