// Token patterns in the notations of lexer generators.
#pragma once

#include <string>

#include "theory/pattern.hpp"

namespace parsebench {

enum class PatternNotation { re2c, antlr };

// Only plain ASCII characters appear as themselves, and no loop has a body that can be empty.
// Throws LimitError if the text would pass a megabyte.
std::string pattern_text(const PatternPtr& pattern, PatternNotation notation);

}  // namespace parsebench
