// Reads yacc and Bison files. Productions are numbered as Bison numbers them.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

syntax::File read_yacc(Source& source);

}  // namespace parsebench
