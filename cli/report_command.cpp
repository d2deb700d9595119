// `parsebench report`: the tables, plots and page of a results file, drawn again.

#include "bench/results/results_file.hpp"
#include "cli/measuring_arguments.hpp"
#include "cli/messages.hpp"
#include "cli/views/results_table.hpp"

namespace parsebench {
namespace {

struct ReportArguments {
  std::string results;
  std::string out;
};

int run(const ReportArguments& arguments) {
  const Results results = read_results(arguments.results);
  if (!results.complete) note("note: these results are unfinished");
  const Summary summary = summarize(results);
  print_results(results, summary);
  std::filesystem::path folder = arguments.out;
  if (folder.empty()) folder = std::filesystem::path(results.path).parent_path();
  draw_report(results, summary, folder.empty() ? "." : folder);
  return kExitOk;
}

}  // namespace

void add_report_command(Program& program) {
  Command& command =
      program.add("report", "Write the report of a results file, without measuring again",
                  "parsebench report results/results.json --out paper/figures");
  auto& arguments = command.run<ReportArguments>(run);
  command.required("RESULTS", arguments.results, "A results.json, or its folder")
      .optional("--out", arguments.out, "The folder for the report (default: that of RESULTS)");
}

}  // namespace parsebench
