#include "engines/peers/antlr4/antlr_recipe.hpp"

#include <fmt/format.h>

#include "system/templates.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

// Without arguments it prints its version and its help. Java's options suit a run of about a second
// that recurses over the grammar, and keep its address space within a usual `ulimit -v`.
Tool antlr_tool() {
  return {.program = "antlr4",
          .package = "antlr4",
          .version_arguments = {},
          .environment = {{"MALLOC_ARENA_MAX", "1"},
                          {"JAVA_TOOL_OPTIONS",
                           "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xss32m "
                           "-XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=32m"}}};
}

// The runtime's headers include each other from their own folder. The tool writes u8"" literals
// where the runtime wants plain strings. Clang refuses a constructor of InterpreterData, a class
// that generated parsers do not use, so a macro turns it into a plain function.
Library antlr_runtime() {
  Library runtime{.name = "ANTLR's C++ runtime",
                  .package = "libantlr4-runtime-dev",
                  .header = "antlr4-runtime/antlr4-runtime.h",
                  .link_flags = {"-lantlr4-runtime"},
                  .heavy = true};
  runtime.compile_flags = {"-fno-char8_t", "-DInterpreterData(...)=void unused(__VA_ARGS__)",
                           "-isystem", runtime.header_path().parent_path()};
  return runtime;
}

void explain_failure(const ProgramResult& result) {
  for (const char* sign : {"out of range", "StackOverflowError"}) {
    if (result.errors.find(sign) != std::string::npos) {
      throw LimitError("the grammar is too large for the ANTLR tool");
    }
  }
}

// The runtime's headers do not give its version, but the name of its library does.
std::string runtime_version() {
  constexpr std::string_view kStem = "libantlr4-runtime.so.";
  const std::string file = library_file("libantlr4-runtime.so").filename().string();
  return file.starts_with(kStem) ? file.substr(kStem.size()) : "unknown";
}

}  // namespace

Recipe antlr_recipe(std::string g4, const std::vector<std::string>& token_names,
                    antlr::Knowledge knowledge) {
  antlr_tool().path();
  Tool{"java", "default-jre-headless"}.path();
  std::string types;
  for (const std::string& name : token_names) {
    types += fmt::format("\n                     {}::{},",
                         name == "EOF" ? "antlr4::Token" : "GrammarParser", name);
  }
  Recipe recipe{.name = "antlr4", .libraries = {antlr_runtime()}};
  recipe.files["Grammar.g4"] = std::move(g4);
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

Versions antlr_versions() {
  return {{"antlr4", antlr_tool().version()}, {"antlr4 runtime", runtime_version()}};
}

}  // namespace parsebench
