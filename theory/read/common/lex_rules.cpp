#include "theory/read/common/lex_rules.hpp"

#include <algorithm>
#include <unordered_map>

#include "theory/lex/patterns.hpp"
#include "theory/lex/subsets.hpp"

namespace parsebench {
namespace {

void warn_of_hidden_tokens(const Grammar& grammar, const syntax::File& file, Source& source) {
  std::vector<bool> can_match(grammar.terminals.size());
  for (const std::int32_t rule : build_subset_dfa(grammar).accepts) {
    if (rule == LexerDfa::kNothing) continue;
    can_match[grammar.lex_rules[rule].terminal.value_or(kEndOfInput).value] = true;
  }
  std::unordered_map<std::string_view, std::size_t> offsets;
  for (const syntax::Token& token : file.tokens)
    offsets.emplace(token.name.text, token.name.offset);
  for (const LexRule& rule : grammar.lex_rules) {
    if (!rule.terminal || can_match[rule.terminal->value]) continue;
    can_match[rule.terminal->value] = true;
    const std::string& name = grammar.terminals[*rule.terminal].name;
    source.warning(offsets[name], "the token " + name +
                                      " can never match: a spelling or an "
                                      "earlier pattern takes every text that it matches");
  }
}

}  // namespace

std::optional<LexRule> default_skip_rule(std::span<const LexRule> rules) {
  CodePointSet kept = complement({{'\t', '\r'}, {' ', ' '}});
  for (const LexRule& rule : rules) {
    const CodePointSet first = first_characters(*rule.pattern);
    if (!first.empty() && first.back().last <= ' ')
      kept.insert(kept.end(), first.begin(), first.end());
  }
  CodePointSet skipped = complement(kept);
  if (skipped.empty()) return std::nullopt;
  const PatternPtr pattern = repeat_pattern(set_pattern(std::move(skipped)), 1);
  return LexRule{std::nullopt, pattern, std::nullopt, show_pattern(*pattern)};
}

void add_lex_rules(Grammar& grammar, const syntax::File& file, Source& source) {
  std::unordered_map<std::string_view, std::optional<TerminalId>> defined;
  for (const syntax::Token& token : file.tokens) defined[token.name.text];
  for (const TerminalId id : grammar.terminals.ids()) {
    if (id == kEndOfInput) continue;
    const std::string& name = grammar.terminals[id].name;
    if (const auto found = defined.find(name); found != defined.end()) {
      found->second = id;
    } else {
      grammar.lex_rules.push_back({id, text_pattern(name), name});
    }
  }
  bool has_patterns = false;
  for (const syntax::Token& token : file.tokens) {
    if (!token.pattern) continue;
    LexRule rule{defined[token.name.text], token.pattern, spelling_of(*token.pattern)};
    if (!rule.spelling)
      rule.source = token.source.empty() ? show_pattern(*rule.pattern) : token.source;
    has_patterns = true;
    grammar.lex_rules.push_back(std::move(rule));
  }
  if (file.skips_white_space) {
    if (auto rule = default_skip_rule(grammar.lex_rules)) grammar.lex_rules.push_back(*rule);
  }
  if (has_patterns) warn_of_hidden_tokens(grammar, file, source);
}

}  // namespace parsebench
