// Calls the Python package that draws reports.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bench/statistics/ranking.hpp"

namespace parsebench {

class ReportProgram {
 public:
  // Uses $PARSEBENCH_PYTHON, or else the first python3 that has matplotlib. Throws MissingTool.
  ReportProgram();

  // Writes report.html, the plots and the tables. Throws InputError with the package's message.
  void draw(const Results& results, const Summary& summary,
            const std::filesystem::path& folder) const;
  // Throws InputError if the figures, tables or answers of an experiment are ill-formed.
  void check_experiments(const std::vector<std::filesystem::path>& files) const;

 private:
  void call(const std::vector<std::string>& arguments, const std::string& input = {}) const;

  std::string python_;
};

}  // namespace parsebench
