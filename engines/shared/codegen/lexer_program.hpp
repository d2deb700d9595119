// Writes a lexer's actions as C++, for the generated scanners of every engine.
#pragma once

#include <string>

#include "theory/lex/lexer.hpp"

namespace parsebench {

// Includes theory/lex/runtime/lexer_state.hpp and defines `kLexerProgram`.
std::string lexer_program_source(const Lexer& lexer);

// `switch (mode) { ... }`, in which mode 2 returns `function`2(`arguments`).
std::string switch_on_mode(const Lexer& lexer, const std::string& function,
                           const std::string& arguments);

}  // namespace parsebench
