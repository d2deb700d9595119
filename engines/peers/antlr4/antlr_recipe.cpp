#include "engines/peers/antlr4/antlr_recipe.hpp"

#include <fmt/format.h>

#include "engines/peers/antlr4/installation.hpp"
#include "system/templates.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

void explain_failure(const ProgramResult& result) {
  for (const char* sign : {"out of range", "StackOverflowError"}) {
    if (result.errors.find(sign) != std::string::npos) {
      throw LimitError("the grammar is too large for the ANTLR tool");
    }
  }
}

}  // namespace

Recipe antlr_recipe(std::string g4, const std::vector<std::string>& token_names,
                    antlr::Knowledge knowledge) {
  require_usable_antlr();
  std::string types;
  for (const std::string& name : token_names) {
    types += fmt::format("\n                     {}::{},",
                         name == "EOF" ? "antlr4::Token" : "GrammarParser", name);
  }
  Recipe recipe{.name = "antlr4", .libraries = {antlr_runtime()}};
  recipe.files["Grammar.g4"] = std::move(g4);
  recipe.files["lexer.hpp"] = "#include \"GrammarLexer.cpp\"\nusing TextLexer = GrammarLexer;\n";
  recipe.files["parser.cpp"] =
      fill_template("engines/peers/antlr4/parser.cpp.in",
                    {{"UNAMBIGUOUS", fmt::format("{}", knowledge.unambiguous)},
                     {"GUARDS_ARE_FINAL", fmt::format("{}", knowledge.guards_are_final)},
                     {"TOKEN_TYPES", types}});
  recipe.steps.push_back({antlr_tool(),
                          {"-Dlanguage=Cpp", "-encoding", "UTF-8", "-no-listener", "Grammar.g4"},
                          explain_failure});
  return recipe;
}

}  // namespace parsebench
