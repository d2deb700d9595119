// The text output of `parse`, `check`, `compare` and `list`. Each command's part is defined in
// COMMAND_text.cpp.
#pragma once

#include <cstdint>
#include <string>

#include "bench/check/cross_check.hpp"
#include "bench/check/single_parse.hpp"
#include "bench/shipped_grammars.hpp"
#include "bench/statistics/compare.hpp"

namespace parsebench {

// Prints the verdict. For an accepted input, it adds both derivations and the productions used.
void print_parse(const Grammar& grammar, const SingleParse& parse);
// The message, the line with a caret under the place, and any notes.
std::string error_text(const Grammar& grammar, const Input& input, const SyntaxError& error);

// Prints a line for each input, a row for each engine, and whether the engines agree.
void print_check(const CrossCheck& check);

// Prints the cells that changed, or with `all` every cell, and a summary. `percent` is --threshold.
void print_changes(const Changes& changes, std::uint64_t percent, bool all);

void print_engines(const Registry& registry);
void print_grammars();
// The first sentence of the grammar's opening comment, or its first rules if it has no comment.
std::string summary_of(const ShippedGrammar& grammar);

}  // namespace parsebench
