// `parsebench list`: the engines and the shipped grammars.
#include <fmt/format.h>

#include "cli/engine_arguments.hpp"
#include "cli/views/answer_json.hpp"
#include "cli/views/answer_text.hpp"

namespace parsebench {
namespace {

struct ListArguments {
  EngineArguments engines;
  std::string what = "all";
  std::string format = "text";
};

int run(const ListArguments& arguments) {
  const bool with_engines = arguments.what != "grammars";
  const bool with_grammars = arguments.what != "engines";
  const Registry& registry = arguments.engines.registry();
  if (arguments.format == "json") {
    fmt::print("{}", list_json(registry, with_engines, with_grammars));
    return kExitOk;
  }
  if (with_engines) print_engines(registry);
  if (with_engines && with_grammars) fmt::print("\n");
  if (with_grammars) print_grammars();
  return kExitOk;
}

}  // namespace

void add_list_command(Program& program) {
  Command& command =
      program.add("list", "List the engines and the shipped grammars", "parsebench list engines");
  auto& arguments = command.run<ListArguments>(run);
  command.choice("WHAT", arguments.what, {"all", "engines", "grammars"}, "What to list")
      .choice("--format", arguments.format, {"text", "json"}, "The output format");
  arguments.engines.add_plugins_to(command);
}

}  // namespace parsebench
