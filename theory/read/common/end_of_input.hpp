// Removes the end of the input from right sides. ANTLR allows EOF there, but a Grammar does not.
#pragma once

#include "theory/grammar.hpp"

namespace parsebench {

// Returns a grammar of the same language without `$` on any right side, or nothing if the language
// is empty. A `$` that nothing can follow is dropped. For the others, each nonterminal A that can
// derive `$` gets a copy `A_at_end`, numbered last, for its phrases that end the input.
std::optional<Grammar> without_end_of_input(Grammar grammar);

}  // namespace parsebench
