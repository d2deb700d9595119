// What `check` prints for a reader.
#pragma once

#include "bench/check/cross_check.hpp"

namespace parsebench {

// A line for each input, a row for each engine, and whether they agree.
void print_check(const CrossCheck& check);

}  // namespace parsebench
