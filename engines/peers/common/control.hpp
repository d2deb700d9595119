// A control is a parser written just for `json` or `expr`, in the usual style of a tool. It shows
// whether the parser that we generate for that tool is as fast as one that its users would write.
#pragma once

#include <string>

#include "engines/engine.hpp"

namespace parsebench {

EngineInfo control_info(const std::string& baseline, const char* summary);

// Reads the embedded file `folder` + ("json" or "expr") + `extension`, or throws NotApplicable.
std::string control_source(const Language& language, const std::string& folder,
                           const std::string& extension);

}  // namespace parsebench
