// Gathers the lines of a file into rules, each a flat list of words, and reads its directives.
#pragma once

#include <vector>

#include "theory/read/notation/directives.hpp"
#include "theory/read/notation/rule_head.hpp"

namespace parsebench::notation {

struct RawRule {
  RuleHead head;
  std::vector<Word> words{};  // without a closing `;` or `.`
  bool is_ebnf = false;
  bool shares_line = false;  // another rule begins on its last line
};

std::vector<RawRule> read_raw_rules(Source& source, syntax::File& file, Settings& settings);

}  // namespace parsebench::notation
