#include "engines/peers/common/re2c.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/codegen/lexer_program.hpp"
#include "engines/shared/codegen/pattern_text.hpp"
#include "system/templates.hpp"
#include "theory/lex/action.hpp"

namespace parsebench {
namespace {

bool has_zero(const Pattern& pattern) {
  return (!pattern.ranges.empty() && pattern.ranges[0].first == 0) ||
         std::any_of(pattern.parts.begin(), pattern.parts.end(),
                     [](const PatternPtr& part) { return has_zero(*part); });
}

// Under %bytes, a set that takes all characters outside ASCII takes the bytes 128 to 255.
PatternPtr as_bytes(const PatternPtr& pattern) {
  Pattern copy = *pattern;
  std::erase_if(copy.ranges, [](CodePointRange range) { return range.first > 0xFF; });
  for (CodePointRange& range : copy.ranges) range.last = std::min<char32_t>(range.last, 0xFF);
  for (PatternPtr& part : copy.parts) part = as_bytes(part);
  return std::make_shared<const Pattern>(std::move(copy));
}

}  // namespace

Tool re2c_tool() { return {"re2c", "re2c"}; }

ToolStep re2c_step(const Lexer& lexer) {
  ToolStep step{re2c_tool(),
                {"--input-encoding", "utf8", "--nested-ifs", "--no-debug-info",
                 "--no-generation-date", "-o", "lexer.hpp", "lexer.re"}};
  if (!lexer.on_bytes) step.arguments.emplace_back("--utf8");
  return step;
}

std::string re2c_stateful_source(const Lexer& lexer) {
  std::string modes;
  for (std::size_t i = 0; i < lexer.modes.size(); ++i) {
    const Grammar& mode = lexer.modes[i].rules;
    std::vector<const LexRule*> rules;
    rules.reserve(mode.lex_rules.size());
    for (const LexRule& rule : mode.lex_rules) rules.push_back(&rule);
    modes += fill_template(
        "engines/peers/common/mode.re.in",
        {{"MODE", std::to_string(i)}, {"BLOCK", re2c_block(mode, rules, "goto next_token;")}});
  }
  return fill_template("engines/peers/common/stateful.re.in",
                       {{"PROGRAM", lexer_program_source(lexer)},
                        {"MODES", modes},
                        {"SWITCH", switch_on_mode(lexer, "scan", "at, start, end")}});
}

// The zero byte after the text stops the lexer, unless a token can contain one. Only in that case
// is re2c told to test for the end of the text, because that test rules out its bit vectors.
std::string re2c_block(const Grammar& grammar, const std::vector<const LexRule*>& rules,
                       const std::string& on_skip, unsigned token_offset) {
  std::string text;
  bool tests_for_end = false;
  for (const LexRule* rule : rules) {
    text += fmt::format(
        "    {} ", pattern_text(action_of(*rule).on_bytes ? as_bytes(rule->pattern) : rule->pattern,
                                PatternNotation::re2c));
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
