// From what a file says to a Grammar: numbers the symbols and productions, turns EBNF operators
// into nonterminals, and leaves out what is useless.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

// Throws InputError with the errors in `source`, earlier ones included, or LimitError.
Grammar build_grammar(const syntax::File& file, Source& source);

}  // namespace parsebench
