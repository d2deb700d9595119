// What a family of parsers asks of a grammar's author.
#pragma once

#include <map>
#include <string>

#include "bench/workload.hpp"

namespace parsebench {

// The metrics `conflicts` and `productions`; see docs/results-format.md. A metric is missing if it
// exceeds the budget or the limits, and both are missing for a family other than LL and LR.
std::map<std::string, double> grammar_metrics(const Language& language, EngineInfo::Family family,
                                              const Limits& limits);

}  // namespace parsebench
