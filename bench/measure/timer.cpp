#include "bench/measure/timer.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <sstream>
#include <stdexcept>
#include <utility>
#include <vector>

namespace parsebench {
namespace {

// The library skips a benchmark whose name begins with DISABLED_, and a grammar's name may. So the
// benchmark runs under a fixed name, and gets its own in the report.
class Reporter final : public benchmark::JSONReporter {
 public:
  explicit Reporter(std::string name) : name_(std::move(name)) {
    // The library does not escape every control character.
    std::replace_if(
        name_.begin(), name_.end(), [](unsigned char c) { return c < ' ' || c > '~'; }, '_');
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    Run run = runs.at(0);
    run.run_name.function_name = name_;
    ns_per_pass = run.GetAdjustedRealTime();
    JSONReporter::ReportRuns({run});
  }

  double ns_per_pass = 0;

 private:
  std::string name_;
};

void run_passes(benchmark::State& state, const TimerRequest& request,
                const std::function<void()>& pass) {
  for ([[maybe_unused]] auto iteration : state) {
    pass();
    benchmark::ClobberMemory();
  }
  if (request.bytes == 0) return;
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(request.bytes));
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(request.tokens));
}

// The library takes its defaults from BENCHMARK_* variables, which the user set for other programs.
// These flags override them. A version of the library that lacks a flag ignores it.
void override_environment() {
  static std::vector<std::string> words{"parsebench",
                                        "--benchmark_color=false",
                                        "--benchmark_display_aggregates_only=false",
                                        "--benchmark_dry_run=false",
                                        "--benchmark_enable_random_interleaving=false",
                                        "--benchmark_format=json",
                                        "--benchmark_list_tests=false",
                                        "--benchmark_min_warmup_time=0",
                                        "--benchmark_out=",
                                        "--benchmark_out_format=json",
                                        "--benchmark_perf_counters=",
                                        "--benchmark_report_aggregates_only=false",
                                        "--benchmark_time_unit=ns",
                                        "--v=0"};
  std::vector<char*> arguments;
  arguments.reserve(words.size());
  for (std::string& word : words) arguments.push_back(word.data());
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
}

}  // namespace

void prepare_timer() {
  static bool prepared = false;
  if (std::exchange(prepared, true)) return;
  override_environment();
  benchmark::CPUInfo::Get();
}

TimerReading time_passes(const TimerRequest& request, const std::function<void()>& pass) {
  prepare_timer();
  benchmark::ClearRegisteredBenchmarks();
  auto* passes = benchmark::RegisterBenchmark(
      "passes", [&](benchmark::State& state) { run_passes(state, request, pass); });
  passes->UseRealTime()->Unit(benchmark::kNanosecond)->Repetitions(1);
  if (request.min_time_s > 0) {
    passes->MinTime(request.min_time_s);
  } else {
    passes->Iterations(1);
  }
  std::ostringstream report;
  Reporter reporter(request.name);
  reporter.SetOutputStream(&report);
  benchmark::RunSpecifiedBenchmarks(&reporter, "all");
  if (!(reporter.ns_per_pass > 0)) throw std::runtime_error("Google Benchmark gave no time");
  return {reporter.ns_per_pass, report.str()};
}

}  // namespace parsebench
