// `parsebench generate`: a random sentence.
#include <fmt/format.h>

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
  const Command* command = nullptr;
};

int run(const GenerateArguments& arguments) {
  const Language language = arguments.grammar.load_language();
  Generator generator(language, arguments.seed);
  Sentence sentence = generator.sentence(arguments.tokens);
  const std::size_t size = sentence.tokens.size();
  if (std::max(size, arguments.tokens) - std::min(size, arguments.tokens) >
      2 + arguments.tokens / 10) {
    note(fmt::format("note: the nearest sentence found has {} tokens", size));
  }
  if (arguments.invalid || arguments.command->given("--error-at")) {
    const unsigned percent = arguments.error_at == "early"  ? 2
                             : arguments.error_at == "late" ? 98
                                                            : 50;
    Reference reference(language, arguments.engines.registry(), arguments.engines.limits());
    sentence = generator.near_misses({std::move(sentence)}, percent, reference)[0];
  }
  std::fwrite(sentence.text.data(), 1, sentence.text.size(), stdout);
  return kExitOk;
}

}  // namespace

void add_generate_command(Program& program) {
  Command& command = program.add("generate", "Print a random sentence, the same on every platform",
                                 "parsebench generate json --tokens 1000 --seed 7\n"
                                 "parsebench generate expr --invalid --error-at late");
  auto& arguments = command.run<GenerateArguments>(run);
  arguments.command = &command;
  arguments.grammar.add_to(command);
  command.number("--tokens", arguments.tokens, "The approximate number of tokens")
      .number("--seed", arguments.seed, "The random seed; each seed gives a different sentence")
      .flag("--invalid", arguments.invalid,
            "Insert, delete or replace one token to cause a syntax error")
      .choice("--error-at", arguments.error_at, {"early", "midway", "late"},
              "Where to put the syntax error; implies --invalid");
  arguments.engines.add_limits_to(command);
}

}  // namespace parsebench
