// The folder that a run writes. While it is open no other run can have it, and results that were
// there are replaced only if that was asked for.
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
  // Without a path: a new folder under ./parsebench-results, or to resume, the newest one there.
  // Throws InputError.
  ResultsFolder(const std::filesystem::path& path, IfExists if_exists);
  ~ResultsFolder();  // removes a folder that it made and never wrote to
  ResultsFolder(const ResultsFolder&) = delete;
  ResultsFolder& operator=(const ResultsFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path results_file() const { return path_ / "results.json"; }
  // What was there, if the run is resumed.
  const std::optional<Results>& earlier() const { return earlier_; }
  BenchmarkLog& log() { return log_; }

  // Whatever happens, the file on disk is whole: the one before, or this one. The report of
  // results that this replaces is removed.
  void save(const Results& results, const Summary& summary);

 private:
  std::filesystem::path path_;
  bool made_ = false;
  bool replaces_ = false;  // the next save is the first over other results
  std::optional<Descriptor> lock_;
  std::optional<Results> earlier_;
  BenchmarkLog log_;
};

// `2026-01-31T09:30:00Z`
std::string time_stamp();

}  // namespace parsebench
