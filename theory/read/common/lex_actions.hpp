// Checks the directives for lexer actions against the grammar, and completes its rules with them.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

// `grammar` must have its terminals and lexer rules. Throws InputError.
void complete_lex_actions(Grammar& grammar, const syntax::File& file, Source& source);

}  // namespace parsebench
