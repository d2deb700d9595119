// Collects the report of an analysis as terminal text, section by section.
#pragma once

#include <string>
#include <vector>

#include "render/formats/table.hpp"

namespace parsebench {

class Page {
 public:
  explicit Page(bool colour) : colour_(colour) {}

  void line(const Text& text) { text_ += to_terminal(text, colour_) + "\n"; }
  void section(const std::string& title) {
    line("");
    line(Text(title, Style::strong));
  }
  // `lines` has already been through to_terminal().
  void indented(const std::string& lines, std::size_t indent = 2) {
    for (std::size_t at = 0; at < lines.size();) {
      const std::size_t end = std::min(lines.find('\n', at), lines.size());
      if (end > at) text_.append(indent, ' ').append(lines, at, end - at);
      text_ += '\n';
      at = end + 1;
    }
  }
  void item(const Text& text) { indented(to_terminal(text, colour_)); }
  void table(const Table& table, std::size_t indent = 2) {
    indented(to_terminal(table, colour_), indent);
  }

  bool colour() const { return colour_; }
  const std::string& text() const { return text_; }

 private:
  bool colour_;
  std::string text_;
};

// Joins the first `limit` parts and counts the rest of `total`: `a, b and 3 more`.
inline std::string some_of(const std::vector<std::string>& parts, std::uint64_t total,
                           std::size_t limit, const std::string& separator = ", ") {
  std::string text;
  const std::size_t shown = std::min(limit, parts.size());
  for (std::size_t i = 0; i < shown; ++i) text += (i > 0 ? separator : "") + parts[i];
  return total > shown ? text + " and " + std::to_string(total - shown) + " more" : text;
}

}  // namespace parsebench
