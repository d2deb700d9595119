// `transform`: prints a rewritten grammar.
#include <fmt/format.h>

#include <map>
#include <memory>

#include "cli/grammar_arguments.hpp"
#include "cli/messages.hpp"
#include "render/analysis/transform_view.hpp"
#include "theory/lex/tokenize.hpp"

namespace parsebench {
namespace {

const std::map<std::string, TransformGoal>& goals() {
  static const std::map<std::string, TransformGoal> by_name{
      {"ll1", TransformGoal::ll1},
      {"no-left-recursion", TransformGoal::no_left_recursion},
      {"factored", TransformGoal::factored},
      {"prefix-factored", TransformGoal::prefix_factored},
      {"layered", TransformGoal::layered}};
  return by_name;
}

struct TransformArguments : GrammarArguments {
  std::string to = "ll1";
  std::vector<std::string> substitute;
  std::vector<std::string> into;
  bool steps = false;
  bool marks = false;
  std::string format = "text";
};

int print_marked(const TransformArguments& arguments, const Command& command) {
  for (const char* other : {"--substitute", "--steps", "--format", "--to"}) {
    if (command.given(other)) throw InputError(fmt::format("--marks does not go with {}", other));
  }
  const Language language = arguments.load_language();
  const TopDownForm form = top_down_form(language.grammar, language.max_k, language.budget);
  fmt::print("{}", top_down_text(form, language.grammar));
  return kExitFine;
}

int print_transformed(const TransformArguments& arguments, const Command& command) {
  const bool only_substitute = !arguments.substitute.empty() && !command.given("--to");
  const TransformRequest request{
      only_substitute ? TransformGoal::layered : goals().at(arguments.to), arguments.substitute,
      arguments.into,
      static_cast<unsigned>(std::min<std::uint64_t>(arguments.k, TokenBuffer::kPadding))};
  const Transformed result = transform(arguments.load_grammar(), request, Budget(arguments.budget));
  fmt::print("{}", arguments.format == "json" ? transform_json(result)
                                              : transform_text(result, arguments.steps));
  for (const std::string& line : result.notes) note("note: " + line);
  if (result.reached) return kExitFine;
  std::fflush(stdout);
  note(fmt::format("parsebench: {} was not reached. {}", result.goal, result.advice.front()));
  return kExitNo;
}

}  // namespace

void add_transform_command(Program& program) {
  const auto arguments = std::make_shared<TransformArguments>();
  Command& command = program.add("transform", "Rewrite a grammar: towards LL(1), or by one step",
                                 "parsebench transform expr --to ll1 --steps\n"
                                 "parsebench transform my.grammar --to no-left-recursion\n"
                                 "parsebench transform my.grammar --substitute A --into S");
  arguments->add_to(command);
  std::vector<std::string> names;
  names.reserve(goals().size());
  for (const auto& goal : goals()) names.push_back(goal.first);
  command
      .choice("--to", arguments->to, names,
              "The goal. factored: left factoring, also through nonterminals; prefix-factored: "
              "of common prefixes only; layered: a rule for each level of precedence")
      .optional("--substitute", arguments->substitute,
                "First replace these nonterminals by their alternatives; without --to, only that")
      .optional("--into", arguments->into, "Substitute in these rules only")
      .flag("--steps", arguments->steps, "List the steps, as comments")
      .flag("--marks", arguments->marks, "Print the form that LL engines run, with output marks")
      .choice("--format", arguments->format, {"text", "json"}, "The form of the output");
  arguments->add_lookahead_to(command);
  command.run([arguments, &command]() -> int {
    if (!arguments->into.empty() && arguments->substitute.empty()) {
      throw InputError("--into needs --substitute");
    }
    try {
      return (arguments->marks ? print_marked : print_transformed)(*arguments, command);
    } catch (const NotApplicable& reason) {
      note(fmt::format("parsebench: {}", reason.what()));
      return kExitNo;
    }
  });
}

}  // namespace parsebench
