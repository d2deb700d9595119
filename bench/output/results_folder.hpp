// The output folder of a run. It is locked against other runs while it is open, and existing
// results are replaced only on request.
#pragma once

#include <filesystem>
#include <optional>

#include "bench/output/benchmark_log.hpp"
#include "bench/statistics/ranking.hpp"
#include "system/native/descriptor.hpp"

namespace parsebench {

enum class IfExists { refuse, overwrite, resume };

class ResultsFolder {
 public:
  // An empty path means a new folder under ./parsebench-results, or when resuming, the newest
  // folder there. Throws InputError.
  ResultsFolder(const std::filesystem::path& path, IfExists if_exists);
  ~ResultsFolder();  // removes a folder that it made and never wrote to

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path results_file() const { return path_ / "results.json"; }
  // The stored results, if the run is being resumed.
  const std::optional<Results>& earlier() const { return earlier_; }
  BenchmarkLog& log() { return log_; }

  // Replaces results.json atomically, and removes the report of any results that it replaces.
  void save(const Results& results, const Summary& summary);

 private:
  std::filesystem::path path_;
  bool made_ = false;
  bool replaces_ = false;  // true until the first save has replaced the existing results
  std::optional<Descriptor> lock_;
  std::optional<Results> earlier_;
  BenchmarkLog log_;
};

// `2026-01-31T09:30:00Z`
std::string time_stamp();

}  // namespace parsebench
