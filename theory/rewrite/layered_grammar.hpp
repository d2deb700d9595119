// Trades guards for layers: E -> E + E | E * E | n with precedence becomes E -> E + E_1 | E_1,
// E_1 -> E_1 * E_2 | E_2, E_2 -> n.
#pragma once

#include "theory/budget.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

enum class Layering {
  operators,  // only the guards against a token that follows a left-recursive call
  all,        // also the dangling else, which gives matched and unmatched statements
};

// `resolved` is from resolved_grammar(); the result has the same parses and marks. A guard stays
// where the same call can be followed both by a token that it bars and by one that it does not.
MarkedGrammar layered_grammar(const MarkedGrammar& resolved, const Grammar& source,
                              Layering layering, Budget& budget);

}  // namespace parsebench
