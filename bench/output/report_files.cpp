#include "bench/output/report_files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <vector>

#include "theory/errors.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

void remove_report_file(const fs::path& path) {
  std::error_code error;
  fs::remove(path, error);
  if (error)
    throw InputError(fmt::format("{}: cannot remove it: {}", path.string(), error.message()));
}

void remove_whole_sets(const std::vector<fs::path>& folders,
                       const std::vector<std::string>& extensions) {
  std::error_code absent;
  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator(folders[0], absent))
    names.insert(entry.path().stem());
  for (const std::string& name : names) {
    std::vector<fs::path> files;
    for (const fs::path& folder : folders) {
      for (const std::string& extension : extensions) files.push_back(folder / (name + extension));
    }
    const auto is_there = [&](const fs::path& file) { return is_regular_file(file, absent); };
    if (std::all_of(files.begin(), files.end(), is_there))
      std::for_each(files.begin(), files.end(), remove_report_file);
  }
}

}  // namespace

void remove_report(const fs::path& folder) {
  for (const char* name : {"report.html", "findings.md", "findings.json"})
    remove_report_file(folder / name);
  remove_whole_sets({folder / "tables"}, {".tex", ".md", ".csv"});
  remove_whole_sets({folder / "plots/paper", folder / "plots/slides"}, {".pdf", ".svg", ".png"});
  for (const char* name : {"tables", "plots/paper", "plots/slides", "plots"})
    rmdir((folder / name).c_str());  // only if it is empty
}

}  // namespace parsebench
