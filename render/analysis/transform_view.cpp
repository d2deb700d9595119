#include "render/analysis/transform_view.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "render/formats/json_output.hpp"
#include "render/formats/text.hpp"
#include "theory/read/write_grammar.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kMostConflictsShown = 20;

std::string comment(const std::string& line) { return "// " + printable(line) + '\n'; }

}  // namespace

std::string transform_text(const Transformed& result, bool with_steps) {
  std::string text;
  if (with_steps) {
    for (std::size_t i = 0; i < result.steps.size(); ++i) {
      text += comment(fmt::format("Step {}: {}", i + 1, result.steps[i].action));
      for (const std::string& rule : result.steps[i].rules) text += comment("  " + rule);
    }
    if (result.steps.empty()) text += comment("No rewriting step was applied.");
  }
  text += write_grammar(result.grammar);
  if (result.reached) return text;
  text += comment(result.goal + " was not reached." +
                  (result.conflicts.empty() ? "" : " These conflicts remain:"));
  for (std::size_t i = 0; i < std::min(result.conflicts.size(), kMostConflictsShown); ++i) {
    text += comment("  " + result.conflicts[i]);
  }
  if (result.conflicts.size() > kMostConflictsShown) {
    text += comment(fmt::format("  and {} more; --format json lists them all",
                                result.conflicts.size() - kMostConflictsShown));
  }
  for (const std::string& sentence : result.advice) text += comment(sentence);
  return text;
}

std::string transform_json(const Transformed& result) {
  using Json = nlohmann::ordered_json;
  Json steps = Json::array();
  for (const RewriteStep& step : result.steps) {
    steps.push_back({{"action", step.action}, {"rules", step.rules}});
  }
  const Json json = {{"reached", result.reached},
                     {"grammar", write_grammar(result.grammar)},
                     {"steps", steps},
                     {"conflicts", result.conflicts},
                     {"lr_class", result.lr_class ? Json(*result.lr_class) : Json()},
                     {"advice", result.advice}};
  return dump_json(json, 2) + '\n';
}

std::string top_down_text(const TopDownForm& form, const Grammar& source) {
  std::string text;
  for (const NonterminalId id : form.grammar.rules.ids()) {
    const MarkedRule& rule = form.grammar.rules[id];
    text += printable(show(id, form.grammar, source));
    if (rule.is_guard()) {
      const std::vector<Symbol> rejected(rule.not_before.begin(), rule.not_before.end());
      text += "   // fails if the next token is one of: " + printable(source.show(rejected));
    } else if (const unsigned depth = depth_of(form.decisions[id].branches); depth > 1) {
      text += fmt::format("   // looks {} tokens ahead", depth);
    }
    text += '\n';
  }
  for (const ProductionId id : source.productions.ids()) {
    text += comment(fmt::format("{{{}}} {}", source.productions[id].number, source.show(id)));
  }
  return text;
}

}  // namespace parsebench
