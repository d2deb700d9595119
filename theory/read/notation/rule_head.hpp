// Reads the head of a rule: an optional bullet or number, the name, and one of many arrows.
#pragma once

#include <optional>
#include <string_view>

#include "theory/read/notation/words.hpp"

namespace parsebench::notation {

struct Arrow {
  std::string_view text;
  bool is_weak = false;  // a weak arrow, like `:` or `=`, is also common in prose or as a terminal

  bool is_native() const { return text == "->" || text == "→"; }
};

struct RuleHead {
  Word name;
  Arrow arrow;
};

// Each of these moves the cursor only if it finds what it looks for.
std::optional<Arrow> read_arrow(Cursor& line);
std::optional<RuleHead> read_rule_head(Cursor& line);
bool skip_list_marker(Cursor& line);  // `•`, `3.`, `(b)`

}  // namespace parsebench::notation
