// Who is how much faster than whom: on one input, and over the inputs of a run.
#pragma once

#include <string>
#include <vector>

#include "bench/results/results.hpp"
#include "bench/statistics/estimates.hpp"

namespace parsebench {

// Above 1: `cell` is the faster. Both are timed, and of one comparison.
Estimate speedup(const Cell& cell, const Cell& against);

// A generated baseline may be this much slower than a directly written control.
inline constexpr double kControlTolerance = 1.25;

// The cell that counts for `cell`'s engine: that of its control if that is beyond the tolerance.
const Cell& standing_cell(const Results& results, const Comparison& comparison, const Cell& cell);

// Which of `engines` the others are shown against: an LR baseline, which is the customary
// yardstick of the field; else any baseline; else the first.
std::string anchor_among(const Results& results, const std::vector<std::string>& engines);

struct Ranking {
  struct Entry {
    std::string engine;
    std::string against;
    Estimate speedup;
  };
  struct LeftOut {
    std::string engine;
    std::string reason;
  };

  std::string workload;
  std::string against;
  std::vector<const Comparison*> inputs;  // the common ground
  std::vector<Entry> engines;             // fastest first
  std::vector<Entry> pairs;
  std::vector<LeftOut> left_out;
};

// One for each workload that has times. Inputs flagged as small count only if there are no others.
// An engine that would shrink the common ground to less than half of the inputs is left out.
std::vector<Ranking> rankings(const Results& results);

// The workloads that occur, in order.
std::vector<std::string> workloads_of(const Comparison& comparison);

}  // namespace parsebench
