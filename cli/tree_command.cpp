// `parsebench tree`: a parse tree, or the two trees of an ambiguous sentence.

#include "cli/figure_arguments.hpp"
#include "cli/grammar_arguments.hpp"
#include "cli/messages.hpp"
#include "cli/rejection.hpp"
#include "cli/sentence_arguments.hpp"
#include "render/trees/sentence_trees.hpp"
#include "render/trees/tree_figure.hpp"
#include "render/trees/tree_json.hpp"
#include "theory/conflict_declarations.hpp"

namespace parsebench {
namespace {

struct TreeArguments {
  GrammarArguments grammar;
  SentenceArguments sentence;
  FigureArguments output;
  bool ambiguous = false;
};

void show(const std::vector<ParseTree>& trees, const Grammar& grammar, const LexedText* sentence,
          const FigureArguments& output) {
  output.emit(
      [&] { return Figures{trees_figure(grammar, trees, sentence, output.limit())}; },
      [&](std::FILE* file) { write_trees_json(file, trees, grammar, sentence, output.limit()); });
}

int show_any_ambiguity(const Language& language, const FigureArguments& output) {
  const std::vector<ParseTree> trees = find_ambiguous_trees(language);
  if (!trees.empty() || output.format() == "json") show(trees, language.grammar, nullptr, output);
  if (!trees.empty()) return kExitOk;
  note("parsebench: the search found no ambiguous sentence; --budget extends it");
  return kExitNo;
}

int run(const TreeArguments& arguments) {
  arguments.output.check(arguments.grammar.grammar, arguments.sentence.path());
  Language language = arguments.grammar.load_language();
  if (arguments.ambiguous) {
    language.grammar = without_conflict_declarations(language.grammar);
    if (!arguments.sentence.given()) return show_any_ambiguity(language, arguments.output);
  }
  const Input input = arguments.sentence.load();
  const LexedText sentence(*language.lexer, input.text());
  const SentenceTrees found = find_trees(shipped_engines(), language, sentence, 2);
  if (found.trees.empty()) {
    return reject(language, input, sentence, found.outcome.error_at, arguments.output);
  }
  show(found.trees, language.grammar, &sentence, arguments.output);
  if (!arguments.ambiguous || found.outcome.ambiguous) return kExitOk;
  note("parsebench: this input has only one tree");
  return kExitNo;
}

}  // namespace

void add_tree_command(Program& program) {
  Command& command =
      program.add("tree", "Draw the parse tree of an input, or two if it is ambiguous",
                  "parsebench tree expr --text '1 + 2 * 3' --out tree.svg\n"
                  "parsebench tree if-else --ambiguous");
  auto& arguments = command.run<TreeArguments>(run);
  arguments.grammar.add_to(command);
  arguments.sentence.add_to(command);
  command.flag("--ambiguous", arguments.ambiguous,
               "Ignore precedence and %greedy; with no input, search for an ambiguous sentence");
  std::vector<std::string> formats = FigureArguments::all();
  std::erase(formats, "csv");
  arguments.output.add_to(command, "nodes", formats);
}

}  // namespace parsebench
