// The kinds of LR automaton as the command line and JSON spell them: `lalr1`.
#pragma once

#include <string>
#include <vector>

#include "theory/lr/lr_table.hpp"

namespace parsebench {

std::vector<std::string> lr_kind_keys();
std::string key_of(LrKind kind);
// Throws InputError unless `key` is one of lr_kind_keys().
LrKind lr_kind_named(const std::string& key);

}  // namespace parsebench
