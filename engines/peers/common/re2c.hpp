// Lexer rules through re2c, for the baselines that bring no lexer generator of their own.
#pragma once

#include <string>
#include <vector>

#include "engines/shared/compile/recipe.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

Tool re2c_tool();

// The run of re2c that makes lexer.hpp of lexer.re.
ToolStep re2c_step();

// A re2c block for some of the grammar's lexer rules, in their order. It goes in a function that
// has YYCURSOR, YYMARKER, YYLIMIT and the token's `start`. It runs `on_skip` for skipped text, and
// else returns 0 at the end of the text, or our token plus `token_offset`.
std::string re2c_block(const Grammar& grammar, const std::vector<const LexRule*>& rules,
                       const std::string& on_skip, unsigned token_offset = 0);

}  // namespace parsebench
