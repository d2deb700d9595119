// What `list` prints for a reader.
#pragma once

#include <string>

#include "bench/shipped_grammars.hpp"
#include "engines/registry.hpp"

namespace parsebench {

void print_engines(const Registry& registry);
void print_grammars();

// The first sentence of its opening comment, or if it has no comment, its first rules.
std::string summary_of(const ShippedGrammar& grammar);

}  // namespace parsebench
