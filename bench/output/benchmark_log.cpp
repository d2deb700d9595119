#include "bench/output/benchmark_log.hpp"

#include <nlohmann/json.hpp>

#include "bench/json.hpp"
#include "system/files.hpp"

namespace parsebench {

void BenchmarkLog::add(const std::string& report, const std::string& path) {
  Json json = parse_json(report, path);
  reading(path, [&] {
    if (context_.empty()) context_ = json_text(json.at("context"));
    for (Json& run : json.at("benchmarks")) {
      const std::string name = run.at("name");
      run["repetition_index"] = repetitions_[name]++;
      runs_.emplace(name, json_text(run));
    }
  });
}

void BenchmarkLog::load(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / kFileName;
  if (exists(path)) add(read_file(path), path.string());
}

void BenchmarkLog::save(const std::filesystem::path& folder) const {
  if (runs_.empty()) return;
  std::string text = "{\n \"context\": " + context_ + ",\n \"benchmarks\": [";
  for (const auto& [name, run] : runs_) text.append("\n  ").append(run).append(",");
  text.pop_back();
  write_file_atomically(folder / kFileName, text + "\n ]\n}\n");
}

}  // namespace parsebench
