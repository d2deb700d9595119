// Classifies each line of a file as a directive, the start of a rule, or something else.
#pragma once

#include <optional>
#include <vector>

#include "theory/read/notation/rule_head.hpp"

namespace parsebench::notation {

struct Line {
  Cursor rest;             // after the head, or else after the indentation
  std::size_t begin = 0;   // the offset of the first character that is not blank
  std::size_t indent = 0;  // in bytes
  std::optional<RuleHead> head{};
  bool is_directive = false;
};

Cursor without_trailing_blanks(Cursor line);

// Leaves out blank lines, comments and decoration (code fences and lines like `-----`).
std::vector<Line> read_lines(Source& source);

}  // namespace parsebench::notation
