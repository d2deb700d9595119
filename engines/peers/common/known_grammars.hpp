// Recognises the grammars that the controls and yardsticks are written for, by their structure.
#pragma once

#include <string>

#include "engines/engine.hpp"

namespace parsebench {

// `json` or `expr` if the language is that shipped grammar, else empty.
std::string known_grammar(const Language& language);

}  // namespace parsebench
