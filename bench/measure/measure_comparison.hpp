// Measures one comparison: first the cross-check, then rounds in which the engines take turns.
#pragma once

#include <functional>
#include <vector>

#include "bench/check/answers.hpp"
#include "bench/measure/corpus.hpp"
#include "bench/output/benchmark_log.hpp"
#include "bench/results/results.hpp"

namespace parsebench {

struct Sampling {
  // A slower pass than this averages out much noise by itself, and is costly to repeat.
  static constexpr double kSlowPassNs = 1e8;

  std::uint64_t rounds = 10;
  std::uint64_t rounds_if_slow = 5;
  double min_time_s = 0.02;  // the minimum duration of one sample
  Limits limits{};

  static Sampling quick() { return {5, 3, 0.01, {20}}; }
};

struct ComparisonSetup {
  std::vector<const Engine*> engines;
  std::vector<Workload> workloads;  // either parsing workloads, or only `build`
  Sampling sampling{};
  // Only the documents that get this verdict are timed.
  Status verdict = Status::accepted;
};

// How a measurement reports back to the run.
struct Recorder {
  BenchmarkLog& log;
  Progress progress;
  std::function<void()> round_done;
};

// Both functions fill in `comparison`, or resume it if some of its rounds are done.
void measure_parsing(const Language& language, const ComparisonSetup& setup, const Corpus& corpus,
                     Comparison& comparison, const Recorder& recorder);
void measure_building(const Language& language, const ComparisonSetup& setup,
                      Comparison& comparison, const Recorder& recorder);

}  // namespace parsebench
