// Reads ANTLR 4 combined grammars.
#pragma once

#include "theory/read/common/source.hpp"

namespace parsebench {

Grammar read_antlr(Source& source);

}  // namespace parsebench
