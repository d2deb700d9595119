// Reads parsebench's own notation, and grammars as people type them.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

syntax::File read_notation(Source& source);

}  // namespace parsebench
