// What `compare` prints for a reader.
#pragma once

#include <cstdint>

#include "bench/statistics/compare.hpp"

namespace parsebench {

// The cells that changed, or with `all` every cell, and a summary. `percent` was the threshold.
void print_changes(const Changes& changes, std::uint64_t percent, bool all);

}  // namespace parsebench
