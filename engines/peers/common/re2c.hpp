// Writes lexer rules as input for re2c, for the baselines that have no lexer generator.
#pragma once

#include <string>
#include <vector>

#include "engines/shared/compile/recipe.hpp"
#include "theory/lex/lexer.hpp"

namespace parsebench {

Tool re2c_tool();

// The build step that generates lexer.hpp from lexer.re.
ToolStep re2c_step(const Lexer& lexer);

// For a lexer with actions: `kLexerProgram`, and a `Scanner` for lexing::State with a re2c block
// for each mode.
std::string re2c_stateful_source(const Lexer& lexer);

// A re2c block for `rules`, to be placed in a function that has YYCURSOR, YYMARKER, YYLIMIT and the
// token's `start`. The block runs `on_skip` after skipped text, returns 0 at the end of the text,
// and otherwise returns the token's number plus `token_offset`.
std::string re2c_block(const Grammar& grammar, const std::vector<const LexRule*>& rules,
                       const std::string& on_skip, unsigned token_offset = 0);

}  // namespace parsebench
