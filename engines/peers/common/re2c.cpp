#include "engines/peers/common/re2c.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/codegen/pattern_text.hpp"
#include "system/templates.hpp"

namespace parsebench {
namespace {

bool has_zero(const Pattern& pattern) {
  return (!pattern.ranges.empty() && pattern.ranges[0].first == 0) ||
         std::any_of(pattern.parts.begin(), pattern.parts.end(),
                     [](const PatternPtr& part) { return has_zero(*part); });
}

}  // namespace

Tool re2c_tool() { return {"re2c", "re2c"}; }

ToolStep re2c_step() {
  return {re2c_tool(),
          {"--utf8", "--input-encoding", "utf8", "--nested-ifs", "--no-debug-info",
           "--no-generation-date", "-o", "lexer.hpp", "lexer.re"}};
}

// The zero byte after the text stops the lexer, unless a token can contain one. Only in that case
// is re2c told to test for the end of the text, because that test rules out its bit vectors.
std::string re2c_block(const Grammar& grammar, const std::vector<const LexRule*>& rules,
                       const std::string& on_skip, unsigned token_offset) {
  std::string text;
  bool tests_for_end = false;
  for (const LexRule* rule : rules) {
    text += fmt::format("    {} ", pattern_text(rule->pattern, PatternNotation::re2c));
    if (rule->terminal) {
      text += fmt::format("{{ return {}; }}  // {}\n", rule->terminal->value + token_offset,
                          comment_text(grammar.name_of(*rule->terminal)));
    } else {
      text += fmt::format("{{ {} }}\n", on_skip);
    }
    tests_for_end |= has_zero(*rule->pattern);
  }
  if (tests_for_end) text += "    $ { return 0; }\n";
  return fill_template("engines/peers/common/block.re.in",
                       {{"SETTING", tests_for_end ? "re2c:eof = 0" : "re2c:flags:bit-vectors = 1"},
                        {"RULES", text},
                        {"INVALID", std::to_string(grammar.terminals.size() + token_offset)}});
}

}  // namespace parsebench
