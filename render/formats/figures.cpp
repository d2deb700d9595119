// Figures as terminal text, Markdown and CSV, and the choice among all formats.
#include "render/formats/figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace parsebench {
namespace {

// The fence must be longer than any run of backticks in the text.
std::string code_block(const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fence + "text\n" + text + fence + '\n';
}

// Columns are matched by heading, since tables need not have the same ones.
void append_rows(const Figure& figure, const Table& table, Table& all) {
  std::vector<std::size_t> places;
  for (const Column& column : table.columns) {
    const auto same =
        std::find_if(all.columns.begin() + 1, all.columns.end(),
                     [&](const Column& c) { return c.heading.plain() == column.heading.plain(); });
    places.push_back(same - all.columns.begin());
    if (same == all.columns.end()) all.columns.push_back(column);
  }
  for (const std::vector<Text>& row : table.rows) {
    std::vector<Text>& copy = all.rows.emplace_back(all.columns.size());
    copy[0] = figure.title;
    for (std::size_t i = 0; i < row.size(); ++i) copy[places[i]] = row[i];
  }
}

std::string terminal_figures(const Figures& figures, bool colour) {
  std::vector<std::string> parts;
  for (const Figure& figure : figures) {
    parts.push_back(to_terminal(Text(figure.title, Style::strong), colour) + '\n');
    if (figure.table) parts.push_back(to_terminal(*figure.table, colour));
    for (const Tree& tree : figure.trees) parts.push_back(to_terminal(tree, colour));
    std::string notes;
    for (const Text& note : figure.notes) notes += to_terminal(note, colour) + '\n';
    if (!notes.empty()) parts.push_back(notes);
  }
  return fmt::to_string(fmt::join(parts, "\n"));
}

std::string markdown_figures(const Figures& figures) {
  std::vector<std::string> parts;
  for (const Figure& figure : figures) {
    parts.push_back("### " + to_markdown(Text(figure.title)) + '\n');
    if (figure.table) parts.push_back(to_markdown(*figure.table));
    for (const Tree& tree : figure.trees) parts.push_back(code_block(to_terminal(tree, false)));
    for (const Text& note : figure.notes) parts.push_back(to_markdown(note) + '\n');
  }
  return fmt::to_string(fmt::join(parts, "\n"));
}

// Several tables become one, with the figure's title as the first column.
std::string csv_figures(const Figures& figures) {
  Table all{{{"Table"}}};
  std::vector<const Table*> tables;
  for (const Figure& figure : figures) {
    if (figure.supporting || !figure.table) continue;
    tables.push_back(&*figure.table);
    append_rows(figure, *figure.table, all);
  }
  return to_csv(tables.size() == 1 ? *tables[0] : all);
}

}  // namespace

std::string write_figures(const Figures& figures, const std::string& format, bool standalone,
                          bool colour) {
  if (format == "text") return terminal_figures(figures, colour);
  if (format == "markdown") return markdown_figures(figures);
  if (format == "csv") return csv_figures(figures);
  if (format == "latex") return to_latex(figures, standalone);
  if (format == "beamer") return to_beamer(figures, standalone);
  return to_dot(figures);
}

Figure grammar_figure(std::string title, Table productions, std::size_t limit) {
  const std::size_t count = productions.rows.size();
  productions.rows.resize(std::min(count, limit));
  Figure figure{.title = std::move(title), .table = std::move(productions), .supporting = true};
  if (count > limit) figure.notes.push_back(cut_note(limit, count, "productions"));
  return figure;
}

Text cut_note(std::size_t shown, std::size_t total, const std::string& things) {
  return fmt::format("Cut after {} of {} {}; --limit raises the limit.", shown, total, things);
}

}  // namespace parsebench
