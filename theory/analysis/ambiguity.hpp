// A bounded search for a sentence with two derivations. Ambiguity is undecidable, so finding none
// proves nothing.
#pragma once

#include <array>
#include <optional>

#include "theory/lr/automaton.hpp"
#include "theory/sets/word_sets.hpp"

namespace parsebench {

struct Ambiguity {
  Word sentence;
  std::array<std::vector<std::uint16_t>, 2> reductions;
};

// `lalr` is the LALR(1) automaton before precedence is applied. The search tries short sentences
// first, and returns nothing once it has used about a tenth of the budget.
std::optional<Ambiguity> find_ambiguity(const Grammar& grammar, const LrAutomaton& lalr,
                                        Budget budget);

}  // namespace parsebench
