// Turns a file's token definitions into the grammar's lexer rules.
#pragma once

#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench {

// Adds rules for the terminals that match their own names, then for the file's tokens, then for
// white space. Warns of each token that can never match. `grammar` must have its terminals.
void add_lex_rules(Grammar& grammar, const syntax::File& file, Source& source);

// The rule for a file without %skip. It skips white space wherever none of `rules` matches.
std::optional<LexRule> default_skip_rule(std::span<const LexRule> rules);

}  // namespace parsebench
