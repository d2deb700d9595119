// The controls: parsers for `json` and `expr`, directly written in the idiom of X3 and of ANTLR.
// They show whether the generated baselines are as fast as what a user of those tools would write.
#include "engines/antlr4/antlr_recipe.hpp"
#include "engines/controls/known_grammars.hpp"
#include "engines/registry.hpp"
#include "engines/spirit_x3/x3_library.hpp"
#include "system/templates.hpp"
#include "theory/lex/tokenize.hpp"

namespace parsebench {
namespace {

// The file for this language: engines/controls/json.g4.in and the like.
std::string written_for(const Language& language, const std::string& extension) {
  const std::string name = known_grammar(language);
  if (name.empty()) throw NotApplicable("it is written for the grammars json and expr only");
  return std::string(embedded_file("engines/controls/" + name + extension + ".in"));
}

Recipe x3_control(const Language& language) {
  return {.name = "spirit-x3-control",
          .files = {{"parser.cpp", written_for(language, ".cpp")}},
          .libraries = {x3_library()}};
}

// The name that the .g4 file gives each of our tokens, found by lexing a sample of each.
std::vector<std::string> token_names(const Language& language) {
  using Samples = std::vector<std::pair<const char*, const char*>>;
  const Samples json{{"LBRACE", "{"}, {"RBRACE", "}"},    {"LBRACKET", "["}, {"RBRACKET", "]"},
                     {"COMMA", ","},  {"COLON", ":"},     {"TRUE", "true"},  {"FALSE", "false"},
                     {"NIL", "null"}, {"STRING", "\"\""}, {"NUMBER", "0"}};
  const Samples expr{{"PLUS", "+"},   {"MINUS", "-"}, {"TIMES", "*"},  {"DIVIDE", "/"},
                     {"MODULO", "%"}, {"POWER", "^"}, {"LPAREN", "("}, {"RPAREN", ")"},
                     {"NUM", "0"},    {"ID", "x"}};
  std::vector<std::string> names(language.grammar.terminals.size() + 1, "INVALID");
  names[kEndOfInput.value] = "EOF";
  for (const auto& [name, sample] : known_grammar(language) == "json" ? json : expr) {
    names[tokenize(language.dfa, sample).span()[0]] = name;
  }
  return names;
}

Recipe antlr_control(const Language& language) {
  std::string g4 = written_for(language, ".g4");
  Recipe recipe = antlr_recipe(std::move(g4), token_names(language));
  recipe.name = "antlr4-control";
  return recipe;
}

EngineInfo control_of(const std::string& baseline, const char* summary) {
  return {.name = baseline + "-control",
          .summary = summary,
          .family = EngineInfo::Family::ll,
          .style = EngineInfo::Style::library,
          .role = EngineInfo::Role::control,
          .stands_for = baseline};
}

}  // namespace

void add_controls_engines(Registry& registry) {
  EngineInfo x3 = control_of("spirit-x3", "scannerless X3, directly written for json and expr");
  x3.reads_tokens = false;
  registry.add(generated_engine(x3, x3_control, x3_versions));
  registry.add(
      generated_engine(control_of("antlr4", "ANTLR 4 grammars, directly written for json and expr"),
                       antlr_control, antlr_versions));
}

}  // namespace parsebench
