// From a file's token definitions to the grammar's lexer rules.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

// First the terminals that match their own names, then the file's tokens, then white space.
// Warns of each token that can never match. `grammar` has its terminals already.
void add_lex_rules(Grammar& grammar, const syntax::File& file, Source& source);

// What is skipped where a file does not say: white space at which none of `rules` matches.
std::optional<LexRule> default_skip_rule(std::span<const LexRule> rules);

}  // namespace parsebench
