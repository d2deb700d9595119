#include "bench/output/report_program.hpp"

#include <unistd.h>

#include <cstdlib>

#include "bench/output/results_json.hpp"
#include "system/files.hpp"
#include "system/native/process.hpp"

namespace parsebench {
namespace {

// Python imports modules from its working folder, so it must not run in the user's folder.
ProgramOptions in_package_folder() {
  const std::filesystem::path folder = data_folder() / "bench" / "report";
  // The package calls this program for statistics. /proc works even if the file has been replaced.
  const std::string program = "/proc/" + std::to_string(getpid()) + "/exe";
  return {.folder = folder,
          .environment = {{"PYTHONPATH", folder.string()}, {"PARSEBENCH", program}}};
}

}  // namespace

ReportProgram::ReportProgram() {
  const char* chosen = std::getenv("PARSEBENCH_PYTHON");
  std::vector<std::filesystem::path> candidates =
      find_programs(chosen != nullptr ? chosen : "python3");
  if (chosen == nullptr) {
    for (auto& path : find_programs("/usr/bin/python3")) candidates.push_back(std::move(path));
  }
  for (const std::filesystem::path& candidate : candidates) {
    python_ = candidate.string();
    if (run_program({python_, "-c", "import matplotlib"}, in_package_folder()).succeeded()) return;
  }
  throw MissingTool(
      std::string(chosen != nullptr ? "$PARSEBENCH_PYTHON cannot" : "no python3 on PATH can") +
      " import matplotlib, which draws the report; install the package python3-matplotlib");
}

void ReportProgram::draw(const Results& results, const Summary& summary,
                         const std::filesystem::path& folder) const {
  const std::string name = results.path.empty() ? (folder / "results.json").string() : results.path;
  call({"--name=" + name, "/dev/stdin", absolute(folder).string()}, results_text(results, summary));
}

void ReportProgram::check_experiments(const std::vector<std::filesystem::path>& files) const {
  std::vector<std::string> arguments{"--check"};
  for (const std::filesystem::path& file : files) arguments.push_back(absolute(file).string());
  call(arguments);
}

void ReportProgram::call(const std::vector<std::string>& arguments,
                         const std::string& input) const {
  std::vector<std::string> command{python_, "-m", "parsebench_report"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  ProgramOptions options = in_package_folder();
  options.input = input;
  const ProgramResult result = run_program(command, options);
  if (result.succeeded()) return;
  throw InputError(result.errors.empty() ? "the program that draws the report ended with status " +
                                               std::to_string(result.exit_status)
                                         : result.errors);
}

}  // namespace parsebench
