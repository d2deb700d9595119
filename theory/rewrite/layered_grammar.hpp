// Replaces guards by layers, one rule per precedence level. `E -> E + E | E * E | n` with
// precedence becomes `E -> E + E_1 | E_1`, `E_1 -> E_1 * E_2 | E_2`, `E_2 -> n`.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

enum class Layering {
  operators,  // only guards that reject an operator: a token after a left-recursive call
  all,        // also the dangling else, which gives matched and unmatched statements
};

// `resolved` comes from resolved_grammar(), and the result has the same parses and marks. A guard
// remains if it can be followed both by a token that it rejects and by one that it accepts.
MarkedGrammar layered_grammar(const MarkedGrammar& resolved, const Grammar& source,
                              Layering layering, Budget& budget);

}  // namespace parsebench
