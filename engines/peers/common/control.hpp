// A control is a parser for `json` or `expr` that is directly written in the idiom of a tool. It
// shows whether the baseline that we generate for that tool is as fast as what its users would
// write.
#pragma once

#include <string>

#include "engines/engine.hpp"

namespace parsebench {

EngineInfo control_info(const std::string& baseline, const char* summary);

// The embedded file `folder`, grammar name, `extension`. Throws NotApplicable unless the language
// is `json` or `expr`.
std::string control_source(const Language& language, const std::string& folder,
                           const std::string& extension);

}  // namespace parsebench
