// One comparison from start to end: the cross-check, then interleaved rounds of timing.
#pragma once

#include <functional>
#include <vector>

#include "bench/check/answers.hpp"
#include "bench/measure/corpus.hpp"
#include "bench/output/benchmark_log.hpp"
#include "bench/results/results.hpp"

namespace parsebench {

struct Sampling {
  // A pass that takes longer than this averages out much noise itself, and is costly to repeat.
  static constexpr double kSlowPassNs = 1e8;

  std::uint64_t rounds = 10;
  std::uint64_t rounds_if_slow = 5;
  double min_time_s = 0.02;  // of one sample
  Limits limits{};

  static Sampling quick() { return {5, 3, 0.01, {20}}; }
};

struct ComparisonSetup {
  std::vector<const Engine*> engines;
  std::vector<Workload> workloads;  // those that parse, or `build` alone
  Sampling sampling{};
  // The verdict that is timed. Documents that get the other one are left out.
  Status verdict = Status::accepted;
};

// What a measurement tells the run that it is part of.
struct Recorder {
  BenchmarkLog& log;
  Progress progress;
  std::function<void()> round_done;
};

// Both fill in `comparison`, or go on with one that has some rounds done.
void measure_parsing(const Language& language, const ComparisonSetup& setup, Corpus corpus,
                     Comparison& comparison, const Recorder& recorder);
void measure_building(const Language& language, const ComparisonSetup& setup,
                      Comparison& comparison, const Recorder& recorder);

}  // namespace parsebench
