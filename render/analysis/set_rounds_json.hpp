// The growth of FIRST and FOLLOW as JSON.
#pragma once

#include <cstdio>

#include "render/analysis/set_rounds.hpp"

namespace parsebench {

void write_rounds_json(std::FILE* file, const Grammar& grammar, const std::vector<SetRounds>& sets,
                       std::size_t limit);

}  // namespace parsebench
