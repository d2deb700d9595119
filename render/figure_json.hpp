// Traces, derivations, trees, tables, automata and growing sets as JSON; docs/lectures.md lists the
// keys. Each is written as it is made, since a long trace or derivation takes gigabytes.
#pragma once

#include <cstddef>
#include <cstdio>
#include <vector>

#include "render/item_automaton.hpp"
#include "render/sentential_forms.hpp"
#include "render/set_rounds.hpp"
#include "render/trace.hpp"

namespace parsebench {

// The most symbols of a stack, an input or either side of a sentential form that JSON lists.
inline constexpr std::size_t kLongestJsonList = 1000;

// One trace is the whole object; several are listed under "traces".
void write_traces_json(std::FILE* file, const std::vector<Trace>& traces);
void write_derivations_json(std::FILE* file, const Grammar& grammar, const ParseTree& tree,
                            const std::vector<Order>& orders, std::size_t limit);
// `trees` is empty after a search that found none.
void write_trees_json(std::FILE* file, const std::vector<ParseTree>& trees, const Grammar& grammar,
                      const LexedText* sentence, std::size_t limit);
void write_table_json(std::FILE* file, const Grammar& grammar, const StepTable& table,
                      std::size_t limit);
void write_automaton_json(std::FILE* file, const Grammar& grammar, const ItemAutomaton& shown,
                          std::size_t limit);
void write_rounds_json(std::FILE* file, const Grammar& grammar, const std::vector<SetRounds>& sets,
                       std::size_t limit);

}  // namespace parsebench
