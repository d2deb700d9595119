#include "render/automata/parse_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "engines/lr/lr_textbook/lr_entries.hpp"

namespace parsebench {
namespace {

using Action = Step::Action;
using Heading = std::vector<Symbol>;

// Textbooks put `$` after the other terminals.
struct ColumnOrder {
  bool operator()(const Heading& a, const Heading& b) const {
    return std::lexicographical_compare(
        a.begin(), a.end(), b.begin(), b.end(), [](Symbol x, Symbol y) {
          return std::tuple(x.is_nonterminal(), x == kEndOfInput, x) <
                 std::tuple(y.is_nonterminal(), y == kEndOfInput, y);
        });
  }
};

bool is_goto(const Heading& column) { return !column.empty() && column[0].is_nonterminal(); }

bool is_top_down(const StepTable& table) {
  return !table.entries.empty() && table.entries[0].action == Action::predict;
}

Text entry_text(const Grammar& grammar, const StepTable::Entry& entry,
                PredictionStyle predictions) {
  if (entry.action == Action::accept) return "acc";
  if (entry.action == Action::shift)
    return (is_goto(entry.column) ? "" : "s") + std::to_string(entry.value);
  const ProductionId production(entry.value);
  const std::string number = std::to_string(grammar.productions[production].number);
  if (entry.action == Action::reduce) return "r" + number;
  return predictions == PredictionStyle::numbers ? number : production_text(grammar, production);
}

bool fits_the_screen(const Table& table) {
  constexpr std::size_t kWidest = 120;
  std::size_t total = 0;
  for (const std::size_t width : column_widths(table)) total += width + 2;
  return total <= kWidest;
}

}  // namespace

StepTable entries_of(const Grammar& grammar, const LlTable& table) {
  StepTable all;
  for (const NonterminalId row : table.cells.ids()) {
    all.rows.push_back(grammar.name_of(row));
    for (const TerminalId terminal : table.cells[row].ids()) {
      for (const ProductionId production : table.cells[row][terminal]) {
        all.entries.push_back({row.value, {terminal}, Action::predict, production.value});
      }
    }
  }
  return all;
}

StepTable entries_of(const Grammar& grammar, const LrAutomaton& automaton) {
  StepTable all;
  for (const StateId row : automaton.states.ids()) {
    const LrState& state = automaton.states[row];
    all.rows.push_back(std::to_string(row.value));
    for (const TerminalId terminal : grammar.terminals.ids()) {
      for (const LrAction action : state.actions(terminal)) add_entry(all, row, terminal, action);
    }
    for (const LrTransition& move : state.gotos) {
      all.entries.push_back({row.value, {move.symbol}, Action::shift, move.target.value});
    }
  }
  return all;
}

std::vector<Heading> columns_of(const Grammar& grammar, const StepTable& table) {
  std::set<Heading, ColumnOrder> columns;
  for (const StepTable::Entry& entry : table.entries) columns.insert(entry.column);
  if (std::all_of(columns.begin(), columns.end(), [](const Heading& w) { return w.size() == 1; })) {
    for (const TerminalId terminal : grammar.terminals.ids()) columns.insert({terminal});
  }
  return {columns.begin(), columns.end()};
}

Table lay_out(const Grammar& grammar, const StepTable& table, PredictionStyle predictions,
              std::size_t limit) {
  const bool top_down = is_top_down(table);
  Table laid{{{top_down ? "" : "State", top_down ? Align::left : Align::right}}};
  std::map<Heading, std::size_t> places;
  for (const Heading& column : columns_of(grammar, table)) {
    places[column] = laid.columns.size();
    laid.columns.push_back({symbols_text(grammar, column), Align::centre,
                            top_down          ? "Lookahead"
                            : is_goto(column) ? "GOTO"
                                              : "ACTION"});
  }
  for (std::size_t i = 0; i < std::min(limit, table.rows.size()); ++i) {
    laid.rows.emplace_back(laid.columns.size())[0] =
        Text(table.rows[i], top_down ? Style::nonterminal : Style::plain);
  }
  for (const StepTable::Entry& entry : table.entries) {
    if (entry.row >= limit) continue;
    Text& cell = laid.rows[entry.row][places[entry.column]];
    if (!cell.empty() && cell.spans()[0].style != Style::alert) cell = Text("! ") + cell;
    const bool conflict = !cell.empty();
    cell.join(entry_text(grammar, entry, predictions), top_down ? " / " : "/");
    if (conflict) cell = cell.styled(Style::alert);
  }
  if (top_down && predictions == PredictionStyle::whichever_fits && !fits_the_screen(laid)) {
    return lay_out(grammar, table, PredictionStyle::numbers, limit);
  }
  return laid;
}

std::size_t count_conflicting_cells(const StepTable& table) {
  std::map<std::pair<std::uint32_t, Heading>, std::size_t> sizes;
  std::size_t conflicts = 0;
  for (const StepTable::Entry& entry : table.entries) {
    if (++sizes[{entry.row, entry.column}] == 2) ++conflicts;
  }
  return conflicts;
}

Figures table_figures(const Grammar& grammar, const StepTable& table, std::string_view kind,
                      std::size_t limit) {
  Figure figure{.title = fmt::format("{} table", kind),
                .table = lay_out(grammar, table, PredictionStyle::whichever_fits, limit)};
  if (const std::size_t conflicts = count_conflicting_cells(table); conflicts > 0) {
    figure.notes.emplace_back(fmt::format("! marks a conflict: {} {} more than one entry.",
                                          conflicts, conflicts == 1 ? "cell has" : "cells have"));
  }
  if (table.rows.size() > limit) figure.notes.push_back(cut_note(limit, table.rows.size(), "rows"));
  return {grammar_figure("Grammar", grammar_table(grammar), limit), figure};
}

}  // namespace parsebench
