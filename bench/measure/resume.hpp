// Decides whether --resume can continue from stored results.
#pragma once

#include <string>

#include "bench/measure/plan.hpp"

namespace parsebench {

// Returns why `plan`, whose results start as `now`, cannot resume from `earlier`; or "" if it can.
std::string why_not_resumable(const Plan& plan, const Results& now, const Results& earlier);

}  // namespace parsebench
