// The reader of each notation. read_grammar() chooses one by the file's extension.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

syntax::File read_notation(Source& source);
syntax::File read_yacc(Source& source);
Grammar read_antlr(Source& source);

}  // namespace parsebench
