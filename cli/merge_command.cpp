// `parsebench merge`: one results file, and one report, from several.
#include <fmt/format.h>

#include <set>

#include "bench/output/results_json.hpp"
#include "bench/results/merge.hpp"
#include "bench/results/results_file.hpp"
#include "cli/measuring_arguments.hpp"
#include "cli/messages.hpp"
#include "cli/output_file.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

struct MergeArguments {
  std::vector<std::string> parts;
  std::string out;
  bool overwrite = false;
  bool no_report = false;
};

void write_one_file(const std::string& text, const MergeArguments& arguments) {
  if (fs::exists(arguments.out) && !arguments.overwrite) {
    throw InputError(arguments.out +
                     " exists; choose another --out, or give --overwrite to replace it");
  }
  write_output_file(arguments.out, [&](std::FILE* file) { fmt::print(file, "{}", text); });
  fmt::print("Results: {}\n", arguments.out);
}

int run(const MergeArguments& arguments) {
  std::vector<Results> parts;
  std::set<fs::path> folders;
  for (const std::string& path : arguments.parts) {
    const fs::path file = parts.emplace_back(read_results(path)).path;
    if (file.filename() == "results.json") folders.insert(fs::canonical(file).parent_path());
  }
  const Merged merged = merge_results(parts);
  for (const std::string& warning : merged.warnings) note("warning: " + warning);
  const Summary summary = summarize(merged.results);
  if (arguments.out.ends_with(".json")) {
    write_one_file(results_text(merged.results, summary), arguments);
    return kExitOk;
  }
  ResultsFolder folder(arguments.out, arguments.overwrite ? IfExists::overwrite : IfExists::refuse);
  for (const fs::path& part : folders) folder.log().load(part);
  folder.save(merged.results, summary);
  fmt::print("Results: {}\n", folder.results_file().string());
  if (!arguments.no_report) draw_report(merged.results, summary, folder.path());
  return kExitOk;
}

}  // namespace

void add_merge_command(Program& program) {
  Command& command = program.add("merge", "Join the results of shards into one file and one report",
                                 "parsebench merge part-1 part-2 part-3 --out study");
  auto& arguments = command.run<MergeArguments>(run);
  command.required("RESULTS", arguments.parts, "Results files, or their folders")
      .optional("--out", arguments.out,
                "A folder (default: a new one in parsebench-results/), or a .json file to skip the "
                "report")
      .flag("--overwrite", arguments.overwrite, "Replace existing results")
      .flag("--no-report", arguments.no_report, "Write results.json, but no report");
}

}  // namespace parsebench
