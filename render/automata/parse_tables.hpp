// LL tables and ACTION/GOTO tables laid out as textbooks do. A cell with a conflict shows all its
// entries after a `!`.
#pragma once

#include <cstddef>
#include <vector>

#include "engines/steps.hpp"
#include "render/common/symbols.hpp"
#include "render/formats/figures.hpp"
#include "theory/ll/ll_table.hpp"
#include "theory/lr/automaton.hpp"

namespace parsebench {

StepTable entries_of(const Grammar& grammar, const LlTable& table);
StepTable entries_of(const Grammar& grammar, const LrAutomaton& automaton);

// What each column after the first stands for: the terminals, `$`, then the nonterminals.
std::vector<std::vector<Symbol>> columns_of(const Grammar& grammar, const StepTable& table);

// With `whichever_fits`, an LL table shows whole productions if it still fits the screen.
enum class PredictionStyle { numbers, whichever_fits };

// The first `limit` rows. Productions are given by number in `r3`, as grammar_table() lists them.
Table lay_out(const Grammar& grammar, const StepTable& table,
              PredictionStyle predictions = PredictionStyle::whichever_fits,
              std::size_t limit = SIZE_MAX);

std::size_t count_conflicting_cells(const StepTable& table);

// The numbered productions, then the table with a note on its conflicts. `kind` is, say, `LALR(1)`.
Figures table_figures(const Grammar& grammar, const StepTable& table, std::string_view kind,
                      std::size_t limit);

}  // namespace parsebench
