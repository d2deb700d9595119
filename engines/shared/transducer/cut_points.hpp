// Chooses the stack symbols at which a transducer stops remembering what lies beneath.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/shared/transducer/stack_machine.hpp"

namespace parsebench {

// By symbol. Every cycle holds a cut, so there are finitely many uncut stacks, and no uncut symbol
// lies on more than `max_contexts` of them, except for links of a kind before `cut_links_from`.
std::vector<bool> cut_points(const std::vector<StackSymbol>& symbols, std::uint64_t max_contexts,
                             StackSymbol::Link cut_links_from);

}  // namespace parsebench
