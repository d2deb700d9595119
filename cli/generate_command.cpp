// `parsebench generate`: a random sentence.
#include <fmt/format.h>

#include <memory>

#include "bench/check/reference.hpp"
#include "bench/generate/generator.hpp"
#include "cli/engine_arguments.hpp"
#include "cli/grammar_arguments.hpp"
#include "cli/messages.hpp"

namespace parsebench {
namespace {

struct GenerateArguments {
  GrammarArguments grammar;
  EngineArguments engines;
  std::uint64_t tokens = 100;
  std::uint64_t seed = 1;
  bool invalid = false;
  std::string error_at = "midway";
};

int run(const GenerateArguments& arguments, bool invalid) {
  const Language language = arguments.grammar.load_language();
  Generator generator(language, arguments.seed);
  Sentence sentence = generator.sentence(arguments.tokens);
  const std::size_t size = sentence.tokens.size();
  if (std::max(size, arguments.tokens) - std::min(size, arguments.tokens) >
      2 + arguments.tokens / 10) {
    note(fmt::format("note: the nearest sentence found has {} tokens", size));
  }
  if (invalid) {
    const unsigned percent = arguments.error_at == "early"  ? 2
                             : arguments.error_at == "late" ? 98
                                                            : 50;
    Reference reference(language, arguments.engines.registry(), arguments.engines.limits());
    sentence = generator.near_misses({std::move(sentence)}, percent, [&](const auto& inputs) {
      return reference.find_errors(inputs);
    })[0];
  }
  std::fwrite(sentence.text.data(), 1, sentence.text.size(), stdout);
  return kExitFine;
}

}  // namespace

void add_generate_command(Program& program) {
  Command& command = program.add("generate", "Print a random sentence, the same on every platform",
                                 "parsebench generate json --tokens 1000 --seed 7\n"
                                 "parsebench generate expr --invalid --error-at late");
  const auto arguments = std::make_shared<GenerateArguments>();
  arguments->grammar.add_to(command);
  command.number("--tokens", arguments->tokens, "About how long it is")
      .number("--seed", arguments->seed, "Another seed gives another sentence")
      .flag("--invalid", arguments->invalid, "A near miss: one token added, lost or changed")
      .choice("--error-at", arguments->error_at, {"early", "midway", "late"},
              "Where the near miss goes wrong; implies --invalid");
  arguments->engines.add_limits_to(command);
  command.run([arguments, &command] {
    return run(*arguments, arguments->invalid || command.given("--error-at"));
  });
}

}  // namespace parsebench
