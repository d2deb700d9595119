// A table as data, and its writers.
//
//   Table table{{{"engine"}, {"ns", Align::right}}};
//   table.rows.push_back({"ll1", Text("3.1", Style::strong)});
//   fmt::print("{}", to_terminal(table, wants_colour(stdout)));
#pragma once

#include <string>
#include <vector>

#include "render/formats/text.hpp"

namespace parsebench {

enum class Align { left, centre, right };

struct Column {
  Text heading;
  Align align = Align::left;
  // Neighbours with the same group, such as ACTION, share a heading above their own.
  std::string group{};
};

struct Table {
  std::vector<Column> columns;
  std::vector<std::vector<Text>> rows{};  // a short row ends in empty cells
};

struct ColumnGroup {
  std::string name;
  std::size_t first;
  std::size_t count;
};

// For each column, the width of its heading or its widest cell.
std::vector<std::size_t> column_widths(const Table& table);
// Empty if no column is in a group.
std::vector<ColumnGroup> groups_of(const Table& table);

// Each result ends in a newline. Terminal text and LaTeX leave out the headings if all are empty.
// Without colour, an underline takes a line of its own.
std::string to_terminal(const Table& table, bool colour);
std::string to_markdown(const Table& table);
std::string to_csv(const Table& table);
// A tabular that needs no package. With `reveal`, Beamer uncovers it a row at a time.
std::string to_latex(const Table& table, bool reveal = false);

}  // namespace parsebench
