// Checks that precedence has the same effect as in canonical LR(1). In a smaller automaton, a
// reduction can have a lookahead token that belongs to another context. If precedence prefers that
// reduction to a shift, the parser rejects or misparses valid input. For example, with `%left a`,
// `S -> a A a | b A b` and `A -> a | a a`, LALR(1) rejects `b a a b`.
#pragma once

#include <optional>

#include "theory/lr/conflicts.hpp"

namespace parsebench {

// Returns a conflict whose resolution differs from the action of a reachable canonical LR(1) state
// with the same core. `automaton` must not have precedence applied. Throws LimitError.
std::optional<LrConflict> find_wrongly_resolved(const Grammar& grammar,
                                                const LrAutomaton& automaton, Budget budget);

}  // namespace parsebench
