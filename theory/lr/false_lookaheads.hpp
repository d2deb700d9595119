// Below canonical LR(1), a reduction can have a lookahead token that follows it only in some other
// context. That is harmless until precedence prefers the reduction to a shift: the parser then
// rejects sentences, or reads them differently. With `%left a`, `S -> a A a | b A b` and
// `A -> a | a a`, LALR(1) rejects `b a a b`.
#pragma once

#include <optional>

#include "theory/lr/conflicts.hpp"

namespace parsebench {

// A conflict that precedence resolves otherwise than in a state that the canonical LR(1) parser can
// reach. `automaton` is as written. Throws LimitError.
std::optional<LrConflict> find_wrongly_resolved(const Grammar& grammar,
                                                const LrAutomaton& automaton, Budget budget);

}  // namespace parsebench
