// Whether stored results may be gone on with.
#pragma once

#include <string>

#include "bench/measure/plan.hpp"

namespace parsebench {

// Why `earlier` cannot be part of the results of `plan`, which begin as `now`; empty if it can.
std::string obstacle_to_resuming(const Plan& plan, const Results& now, const Results& earlier);

}  // namespace parsebench
