// Parse tables and LR automata as JSON.
#pragma once

#include <cstdio>

#include "engines/steps.hpp"
#include "render/automata/item_automaton.hpp"

namespace parsebench {

void write_table_json(std::FILE* file, const Grammar& grammar, const StepTable& table,
                      std::size_t limit);
void write_automaton_json(std::FILE* file, const Grammar& grammar, const ItemAutomaton& shown,
                          std::size_t limit);

}  // namespace parsebench
