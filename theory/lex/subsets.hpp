// The subset construction: a deterministic automaton of the lexer rules, not yet minimal.
#pragma once

#include "theory/lex/dfa.hpp"

namespace parsebench {

// Here `accepts` holds the index of the winning lexer rule, or kNothing. Throws LimitError.
LexerDfa build_subset_dfa(const Grammar& grammar);

}  // namespace parsebench
