// Turns a pattern with lazy loops into a plain one that matches the same tokens.
//
// The meaning is ANTLR's. All ways to match are followed in order of preference; once one of them
// ends, the less preferred ones that have been through a lazy loop are given up. That is a finite
// automaton, and state elimination turns it back into a pattern.
#pragma once

#include <set>

#include "theory/lex/state_elimination.hpp"

namespace parsebench {

// The nodes of a pattern that do not have their plain meaning.
struct PatternMarks {
  std::set<PatternPtr> lazy;  // repeats that stop as early as they can
  // An empty sequence that stands for the end of the input. A plain pattern cannot ask for that, so
  // it matches there as a last resort, where the token can go no further.
  PatternPtr end_of_input;
};

// A match of the empty string is left out, unless it is the only one. Throws PatternLimit.
PatternPtr without_lazy_loops(const PatternPtr& pattern, const PatternMarks& marks);

}  // namespace parsebench
