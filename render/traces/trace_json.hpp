// Traces as JSON. They are written step by step, since a long trace takes gigabytes.
#pragma once

#include <cstdio>

#include "render/traces/trace.hpp"

namespace parsebench {

// One trace is the whole object; several are listed under "traces".
void write_traces_json(std::FILE* file, const std::vector<Trace>& traces);

}  // namespace parsebench
