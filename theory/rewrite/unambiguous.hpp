// Proves a grammar unambiguous, for engines that would silently pick one of several derivations.
#pragma once

#include "theory/budget.hpp"
#include "theory/errors.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

// Returns whether `construct` finishes without NotApplicable or LimitError.
template <class Construction>
bool succeeds(const Construction& construct) {
  try {
    construct();
    return true;
  } catch (const NotApplicable&) {
    return false;
  } catch (const LimitError&) {
    return false;
  }
}

// Returns whether a deterministic parser can be built, with precedence and %greedy. If so, no input
// has two derivations. A result of false does not prove that the grammar is ambiguous.
bool proven_unambiguous(const Grammar& grammar, unsigned max_k, const Budget& budget);

}  // namespace parsebench
