// `parsebench derive`: derivations as sentential forms.

#include "cli/figure_arguments.hpp"
#include "cli/grammar_arguments.hpp"
#include "cli/messages.hpp"
#include "cli/rejection.hpp"
#include "cli/sentence_arguments.hpp"
#include "render/trees/sentence_trees.hpp"
#include "render/trees/tree_json.hpp"

namespace parsebench {
namespace {

// A row shows this many symbols on each side of the part that is replaced.
constexpr std::size_t kContext = 15;

struct DeriveArguments {
  GrammarArguments grammar;
  SentenceArguments sentence;
  FigureArguments output;
  std::string order = "all";
  bool in_one_line = false;
};

int run(const DeriveArguments& arguments) {
  arguments.output.check(arguments.grammar.grammar, arguments.sentence.path());
  const Language language = arguments.grammar.load_language();
  const Grammar& grammar = language.grammar;
  const Input input = arguments.sentence.load();
  const LexedText sentence(*language.lexer, input.text());
  const FigureArguments& output = arguments.output;
  const SentenceTrees found = find_trees(shipped_engines(), language, sentence, 1);
  if (found.trees.empty()) return reject(language, input, sentence, found.outcome.error_at, output);
  if (found.outcome.ambiguous) {
    note("note: the input is ambiguous; `parsebench tree` shows two of its trees");
  }

  const ParseTree& tree = found.trees[0];
  std::vector<Order> orders;
  for (const Order& order : kOrders) {
    if (arguments.order == "all" || arguments.order == order.name) orders.push_back(order);
  }
  const auto figures = [&] {
    Figures all;
    for (const Order& order : orders) {
      all.push_back(derivation_figure(grammar,
                                      derive(grammar, tree, order, output.limit(), kContext),
                                      arguments.in_one_line, output.format() == "csv"));
    }
    return all;
  };
  output.emit(figures, [&](std::FILE* file) {
    write_derivations_json(file, grammar, tree, orders, output.limit());
  });
  return kExitOk;
}

}  // namespace

void add_derive_command(Program& program) {
  Command& command =
      program.add("derive", "Show the derivations and reductions of an input as sentential forms",
                  "parsebench derive expr --text '1 + 2' --order leftmost");
  auto& arguments = command.run<DeriveArguments>(run);
  arguments.grammar.add_to(command);
  arguments.sentence.add_to(command);
  std::vector<std::string> orders{"all"};
  for (const Order& order : kOrders) orders.emplace_back(order.name);
  command
      .choice("--order", arguments.order, orders, "Which derivation or order of reductions to show")
      .flag("--inline", arguments.in_one_line,
            "Print the sentential forms as one chain, not one per row");
  arguments.output.add_to(command, "steps");
}

}  // namespace parsebench
