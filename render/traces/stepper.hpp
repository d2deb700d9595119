// One offline page that steps parsers side by side through the same input.
#pragma once

#include <string>
#include <vector>

#include "render/traces/trace.hpp"

namespace parsebench {

std::string stepper_page(const std::vector<Trace>& traces);

}  // namespace parsebench
