// ANTLR's 'literals', 'a'..'z' ranges and [sets].
#pragma once

#include "theory/read/antlr/tree.hpp"
#include "theory/read/common/cursor.hpp"

namespace parsebench::antlr {

// Each starts at the opening quote or bracket, and may throw ReadError.
Node read_literal_or_range(Cursor& in);
Node read_set(Cursor& in);

}  // namespace parsebench::antlr
