#include "engines/peers/antlr4/control.hpp"

#include "engines/peers/antlr4/antlr_recipe.hpp"
#include "engines/peers/antlr4/installation.hpp"
#include "engines/peers/common/control.hpp"
#include "engines/peers/common/known_grammars.hpp"
#include "theory/lex/tokenize.hpp"

namespace parsebench {
namespace {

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
    names[tokenize(*language.lexer, sample).span()[0]] = name;
  }
  return names;
}

Recipe antlr_control(const Language& language) {
  std::string g4 = control_source(language, "engines/peers/antlr4/controls/", ".g4.in");
  Recipe recipe = antlr_recipe(std::move(g4), token_names(language));
  recipe.name = "antlr4-control";
  return recipe;
}

}  // namespace

std::unique_ptr<Engine> antlr_control_engine() {
  return generated_engine(
      control_info("antlr4", "ANTLR 4 grammars, directly written for json and expr"), antlr_control,
      antlr_versions);
}

}  // namespace parsebench
