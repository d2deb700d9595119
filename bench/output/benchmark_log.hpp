// Collects Google Benchmark's JSON from all workers into one file that its own tools can read.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace parsebench {

class BenchmarkLog {
 public:
  static constexpr const char* kFileName = "google-benchmark.json";

  // Adds the output of a JSON reporter. Runs with the same name count as repetitions.
  void add(const std::string& report, const std::string& path = "Google Benchmark's output");
  // Adds the file in `folder`, if there is one.
  void load(const std::filesystem::path& folder);
  void save(const std::filesystem::path& folder) const;

 private:
  std::string context_;
  std::multimap<std::string, std::string> runs_;  // JSON text, by name
  std::map<std::string, std::size_t> repetitions_;
};

}  // namespace parsebench
