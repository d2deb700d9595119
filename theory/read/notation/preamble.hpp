// What stands above the rules on a slide: titles, the sets of a formal definition, and a label.
#pragma once

#include "theory/read/notation/lines.hpp"

namespace parsebench::notation {

// Takes note of each line or label that it drops.
void drop_preamble(std::vector<Line>& lines, Source& source);

}  // namespace parsebench::notation
