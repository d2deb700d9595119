// What `parse` prints for a reader: the derivation, or the syntax error.
#pragma once

#include <string>

#include "bench/check/single_parse.hpp"

namespace parsebench {

// The verdict, and of an accepted input both derivations and the productions that they use.
void print_parse(const Grammar& grammar, const SingleParse& parse);

// The message, the line with a caret under the place, and any notes.
std::string error_text(const Grammar& grammar, const Input& input, const SyntaxError& error);

}  // namespace parsebench
