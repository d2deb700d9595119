// DFA minimization by Hopcroft's partition refinement.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace parsebench {

// For each state of a complete automaton, the number of its class of equivalent states. States with
// different labels are never equivalent. Classes are numbered in the order of their first states.
// `transitions` is indexed by [state * letter count + letter].
std::vector<std::uint32_t> equivalent_states(std::span<const std::uint16_t> transitions,
                                             std::span<const std::int32_t> labels);

}  // namespace parsebench
