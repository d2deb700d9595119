// Writes the lexer of generated parsers. lexer.hpp.in shows what it offers them.
#pragma once

#include <string>

#include "engines/shared/lexer/lexer_plan.hpp"

namespace parsebench {

// `inline_scanners` copies the scanners into each place that uses them: faster code, but slow to
// compile if there are many places.
std::string emit_lexer(const Grammar& grammar, const LexerPlan& plan, bool inline_scanners,
                       const std::string& name_space = "lexer");

// The function that scans a terminal which is neither scanned first nor a single byte.
std::string scanner_name(const Grammar& grammar, TerminalId terminal);

}  // namespace parsebench
