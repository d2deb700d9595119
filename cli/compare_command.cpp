// `parsebench compare`: what changed, beyond noise, between two results files.
#include <fmt/format.h>

#include "bench/results/results_file.hpp"
#include "cli/command.hpp"
#include "cli/messages.hpp"
#include "cli/views/answer_json.hpp"
#include "cli/views/answer_text.hpp"

namespace parsebench {
namespace {

struct CompareArguments {
  std::string before;
  std::string after;
  std::uint64_t percent = 5;
  bool all = false;
  std::string format = "text";
};

int run(const CompareArguments& arguments) {
  const Results before = read_results(arguments.before);
  const Results after = read_results(arguments.after);
  const Changes changes =
      compare_results(before, after, static_cast<double>(arguments.percent) / 100);
  for (const std::string& warning : changes.warnings) note("warning: " + warning);
  if (arguments.format == "json") {
    fmt::print("{}", changes_json(changes));
  } else {
    print_changes(changes, arguments.percent, arguments.all);
  }
  return kExitOk;
}

}  // namespace

void add_compare_command(Program& program) {
  Command& command =
      program.add("compare", "Show what changed, beyond noise, between two results files",
                  "parsebench compare before/results.json after/results.json");
  auto& arguments = command.run<CompareArguments>(run);
  command.required("A", arguments.before, "The earlier results file, or its folder")
      .required("B", arguments.after, "The later results file, or its folder")
      .number("--threshold", arguments.percent, "Ignore changes in time up to this percentage")
      .flag("--all", arguments.all, "List the unchanged measurements too")
      .choice("--format", arguments.format, {"text", "json"}, "The output format");
}

}  // namespace parsebench
