// Turns a pattern with lazy (non-greedy) loops, such as `".*?"`, into one without them.
//
// As in ANTLR, all ways to match are followed at once, in order of preference. When one reaches the
// end of the pattern, the less preferred ones that have passed a lazy loop are dropped. A subset
// construction on these ordered lists gives a DFA, and state elimination turns it into a pattern.
#pragma once

#include <set>

#include "theory/lex/state_elimination.hpp"

namespace parsebench {

// The nodes of a pattern that do not have their plain meaning.
struct PatternMarks {
  std::set<PatternPtr> lazy;  // repeats that stop as early as they can
  // An empty sequence that stands for EOF. A plain pattern cannot test for the end of the input, so
  // EOF is taken to match wherever the token can go no further.
  PatternPtr end_of_input;
};

// A match of the empty string is left out, unless it is the only one. Throws PatternLimit.
PatternPtr without_lazy_loops(const PatternPtr& pattern, const PatternMarks& marks);

}  // namespace parsebench
