// `parsebench analyze`: sets, tables, classes and conflicts.
#include <fmt/format.h>

#include "cli/grammar_arguments.hpp"
#include "render/analysis/json.hpp"
#include "render/analysis/text.hpp"
#include "render/formats/text.hpp"

namespace parsebench {
namespace {

struct AnalyzeArguments {
  GrammarArguments grammar;
  AnalysisRequest request;
  std::string only;
  std::string first_of;
  std::string format = "text";
};

int run_analyze(AnalyzeArguments& arguments, bool wants_first_of) {
  const Grammar grammar = arguments.grammar.load_grammar();
  AnalysisRequest& request = arguments.request;
  request.budget = Budget(arguments.grammar.budget);
  for (const ClassName& name : kClasses) {
    if (name.key == arguments.only) request.only = name.which;
  }
  std::optional<FirstOf> first;
  if (wants_first_of) first = first_of(grammar, arguments.first_of, request);

  if (arguments.format == "json") {
    fmt::print("{}", analysis_json(grammar, analyze(grammar, request), first));
    return kExitFine;
  }
  if (!first || request.only) {
    fmt::print("{}", analysis_text(grammar, analyze(grammar, request), wants_colour(stdout)));
  }
  if (first) fmt::print("{}", first_of_text(grammar, *first, request.k));
  return kExitFine;
}

}  // namespace

void add_analyze_command(Program& program) {
  const auto arguments = std::make_shared<AnalyzeArguments>();
  std::vector<std::string> classes;
  classes.reserve(kClasses.size());
  for (const ClassName& name : kClasses) classes.emplace_back(name.key);
  Command& command = program.add("analyze", "Is the grammar LL(k) or LR(k), and if not, why?",
                                 "parsebench analyze expr\n"
                                 "parsebench analyze textbook/ll3-not-strong -k 4\n"
                                 "parsebench analyze gram.y --only lalr1 --format json");
  arguments->grammar.add_to(command);
  command.number("-k", arguments->request.k, "Tokens of lookahead for the sets and classes", 1)
      .choice("--only", arguments->only, classes, "Decide and explain just this class")
      .optional("--first-of", arguments->first_of, "Give FIRST_k of these symbols, such as \"X Y\"")
      .flag("--full", arguments->request.full, "Print every conflict, set and table, however large")
      .choice("--format", arguments->format, {"text", "json"}, "How to write the result")
      .run([arguments, &command] { return run_analyze(*arguments, command.given("--first-of")); });
}

}  // namespace parsebench
