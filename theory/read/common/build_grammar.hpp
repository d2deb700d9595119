// Turns a syntax::File into a Grammar: numbers the symbols and productions, replaces EBNF operators
// by helper nonterminals, and removes useless nonterminals.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

// Throws InputError with the errors in `source`, earlier ones included, or LimitError.
Grammar build_grammar(const syntax::File& file, Source& source);

}  // namespace parsebench
