// `parsebench sets`: how FIRST and FOLLOW grow.
#include <memory>

#include "cli/figure_arguments.hpp"
#include "cli/grammar_arguments.hpp"
#include "render/analysis/set_rounds_json.hpp"

namespace parsebench {
namespace {

struct SetsArguments {
  GrammarArguments grammar;
  FigureArguments output;
  std::string only;
};

int run(const SetsArguments& arguments) {
  arguments.output.check(arguments.grammar.grammar);
  const Grammar grammar = arguments.grammar.load_grammar();
  const Budget budget(arguments.grammar.budget);
  std::vector<SetRounds> sets;
  if (arguments.only != "follow")
    sets.push_back({SetRounds::Kind::first, grow_first_sets(grammar, budget)});
  if (arguments.only != "first")
    sets.push_back({SetRounds::Kind::follow, grow_follow_sets(grammar, budget)});
  const std::size_t limit = arguments.output.limit();
  arguments.output.emit([&] { return rounds_figures(grammar, sets, limit); },
                        [&](std::FILE* file) { write_rounds_json(file, grammar, sets, limit); });
  return kExitFine;
}

}  // namespace

void add_sets_command(Program& program) {
  Command& command =
      program.add("sets", "Show FIRST and FOLLOW growing round by round, and why each member joins",
                  "parsebench sets expr --only follow --format beamer");
  const auto arguments = std::make_shared<SetsArguments>();
  arguments->grammar.add_to(command);
  command.choice("--only", arguments->only, {"first", "follow"}, "Leave out the other sets");
  arguments->output.add_to(command, "rows");
  command.run([arguments] { return run(*arguments); });
}

}  // namespace parsebench
