// `parsebench report`: the tables, plots and page of a results file, drawn again.
#include <memory>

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
  if (folder.empty()) folder = results_path(arguments.results).parent_path();
  draw_report(results, summary, folder.empty() ? "." : folder);
  return kExitFine;
}

}  // namespace

void add_report_command(Program& program) {
  Command& command = program.add("report", "Draw the page and the plots of a results file again",
                                 "parsebench report results/results.json --out paper/figures");
  const auto arguments = std::make_shared<ReportArguments>();
  command.required("RESULTS", arguments->results, "A results.json, or its folder")
      .optional("--out", arguments->out, "The folder for the report (default: that of RESULTS)");
  command.run([arguments] { return run(*arguments); });
}

}  // namespace parsebench
