// Reads a string of a grammar's symbols from the command line.
#pragma once

#include <string_view>
#include <vector>

#include "theory/grammar.hpp"

namespace parsebench {

// Spaces are optional: the longest matching name is taken, so `aAb` works too. Terminals may be
// quoted, nonterminals may be written `<name>`, and `ε` is the empty string. Throws InputError.
std::vector<Symbol> read_symbols(const Grammar& grammar, std::string_view text);

}  // namespace parsebench
