#include "render/formats/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "render/formats/text_width.hpp"

namespace parsebench {
namespace {

using Row = std::vector<Text>;

const Text& cell_of(const Row& row, std::size_t column) {
  static const Text nothing;
  return column < row.size() ? row[column] : nothing;
}

Row headings_of(const Table& table) {
  Row headings;
  for (const Column& column : table.columns) headings.push_back(column.heading);
  return headings;
}

bool is_blank(const Row& row) {
  return std::all_of(row.begin(), row.end(), [](const Text& cell) { return cell.empty(); });
}

bool starts_group(const Table& table, std::size_t column) {
  return column > 0 && table.columns[column].group != table.columns[column - 1].group;
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string out;
  for (std::size_t i = 0; i < count; ++i) out += text;
  return out;
}

class TerminalWriter {
 public:
  TerminalWriter(const Table& table, bool colour)
      : table_(table), colour_(colour), widths_(column_widths(table)) {
    for (const ColumnGroup& group : groups_of(table)) {
      const std::size_t needed = text_width(group.name);
      widths_[group.first + group.count - 1] += needed - std::min(needed, span_of(group));
    }
  }

  std::string write() {
    write_groups();
    Row headings = headings_of(table_);
    if (!is_blank(headings)) {
      for (Text& heading : headings) heading = heading.styled(Style::strong);
      write_row(headings);
      write_rule();
    }
    for (const Row& row : table_.rows) {
      write_row(row);
      if (!colour_) write_underlines(row);
    }
    return std::move(out_);
  }

 private:
  std::size_t span_of(const ColumnGroup& group) const {
    std::size_t span = 2 * (group.count - 1);
    for (std::size_t i = 0; i < group.count; ++i) span += widths_[group.first + i];
    return span;
  }

  void write_padded(const Text& cell, std::size_t width, Align align) {
    const std::size_t room = width - width_of(cell);
    const std::size_t before = align == Align::left ? 0 : align == Align::right ? room : room / 2;
    out_.append(before, ' ').append(to_terminal(cell, colour_)).append(room - before, ' ');
  }

  void end_line() {
    while (out_.ends_with(' ')) out_.pop_back();
    out_ += '\n';
  }

  void write_groups() {
    const std::vector<ColumnGroup> groups = groups_of(table_);
    for (const ColumnGroup& group : groups) {
      if (group.first > 0) out_ += " │ ";
      write_padded({group.name, Style::strong}, span_of(group), Align::centre);
    }
    if (!groups.empty()) end_line();
  }

  void write_row(const Row& row) {
    for (std::size_t i = 0; i < widths_.size(); ++i) {
      if (i > 0) out_ += starts_group(table_, i) ? " │ " : "  ";
      write_padded(cell_of(row, i), widths_[i], table_.columns[i].align);
    }
    end_line();
  }

  void write_rule() {
    for (std::size_t i = 0; i < widths_.size(); ++i) {
      if (i > 0) out_ += starts_group(table_, i) ? "─┼─" : "──";
      out_ += repeated("─", widths_[i]);
    }
    end_line();
  }

  void write_underlines(const Row& row) {
    Row lines(row.size());
    bool any = false;
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (const Span& span : row[i].spans()) {
        lines[i] += repeated(span.underlined ? "‾" : " ", width_of(span.text));
        any = any || span.underlined;
      }
    }
    if (any) write_row(lines);
  }

  const Table& table_;
  bool colour_;
  std::vector<std::size_t> widths_;
  std::string out_;
};

template <class Write>
std::string joined(const Table& table, const Row& row, const char* separator, Write write) {
  std::string line;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (i > 0) line += separator;
    line += write(cell_of(row, i));
  }
  return line;
}

// For formats with one row of headings: the first column of a group carries the group's name.
Row headings_with_groups(const Table& table) {
  Row headings = headings_of(table);
  for (const ColumnGroup& group : groups_of(table)) {
    headings[group.first] = Text(group.name).join(headings[group.first], ": ");
  }
  return headings;
}

std::string latex_groups(const Table& table) {
  std::string line;
  for (const ColumnGroup& group : groups_of(table)) {
    const bool last = group.first + group.count == table.columns.size();
    line += fmt::format("\\multicolumn{{{}}}{{c{}}}{{{}}}{}", group.count, last ? "" : "|",
                        to_latex(Text(group.name)), last ? " \\\\\n" : " & ");
  }
  return line;
}

}  // namespace

std::vector<std::size_t> column_widths(const Table& table) {
  std::vector<std::size_t> widths(table.columns.size());
  for (std::size_t i = 0; i < widths.size(); ++i) {
    widths[i] = width_of(table.columns[i].heading);
    for (const Row& row : table.rows) widths[i] = std::max(widths[i], width_of(cell_of(row, i)));
  }
  return widths;
}

std::vector<ColumnGroup> groups_of(const Table& table) {
  std::vector<ColumnGroup> groups;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (i == 0 || starts_group(table, i)) groups.push_back({table.columns[i].group, i, 0});
    ++groups.back().count;
  }
  if (groups.size() == 1 && groups[0].name.empty()) groups.clear();
  return groups;
}

std::string to_terminal(const Table& table, bool colour) {
  return TerminalWriter(table, colour).write();
}

std::string to_markdown(const Table& table) {
  const auto line = [&table](const Row& row) {
    return "| " + joined(table, row, " | ", [](const Text& t) { return to_markdown(t); }) + " |\n";
  };
  std::string out = line(headings_with_groups(table)) + "|";
  for (const Column& column : table.columns) {
    out += column.align == Align::left ? "---|" : column.align == Align::right ? "--:|" : ":-:|";
  }
  out += '\n';
  for (const Row& row : table.rows) out += line(row);
  return out;
}

std::string to_csv(const Table& table) {
  const auto line = [&table](const Row& row) {
    return joined(table, row, ",", [](const Text& t) { return csv_field(t.plain()); }) + '\n';
  };
  std::string out = line(headings_of(table));
  for (const Row& row : table.rows) out += line(row);
  return out;
}

std::string to_latex(const Table& table, bool reveal) {
  const auto line = [&table](const Row& row, std::size_t slide) {
    const auto write = [slide](const Text& cell) {
      if (slide == 0 || cell.empty()) return to_latex(cell);
      return fmt::format("\\uncover<{}->{{{}}}", slide, to_latex(cell));
    };
    return joined(table, row, " & ", write) + " \\\\\n";
  };
  std::string out = "\\begin{tabular}{";
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (starts_group(table, i)) out += '|';
    out += "lcr"[static_cast<int>(table.columns[i].align)];
  }
  out += "}\n";
  const Row headings = headings_of(table);
  const bool ruled = !is_blank(headings);
  if (ruled) out += "\\hline\n" + latex_groups(table) + line(headings, 0) + "\\hline\n";
  for (std::size_t i = 0; i < table.rows.size(); ++i)
    out += line(table.rows[i], reveal ? i + 1 : 0);
  return out + (ruled ? "\\hline\n" : "") + "\\end{tabular}\n";
}

}  // namespace parsebench
