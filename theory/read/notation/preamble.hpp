// Skips what a slide has above its rules: titles, sets like `V = {S, A}`, and a label like `P:`.
#pragma once

#include "theory/read/notation/lines.hpp"

namespace parsebench::notation {

// Reports each line or label that it drops in a note.
void drop_preamble(std::vector<Line>& lines, Source& source);

}  // namespace parsebench::notation
