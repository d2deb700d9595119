// Speed-ups between the cells of one comparison, including each control against its baseline.
#pragma once

#include <vector>

#include "bench/results/results.hpp"
#include "bench/statistics/estimates.hpp"

namespace parsebench {

// A result above 1 means that `cell` is faster. Both cells must be timed in the same comparison.
Estimate speedup(const Cell& cell, const Cell& against);

// It points into the results that it was computed from.
struct CellRatio {
  const Comparison* comparison;
  const Cell* cell;
  const Cell* against;
  Estimate speedup;
};

// Every timed cell against every other of its comparison and workload.
std::vector<CellRatio> cell_ratios(const Results& results);

// A control that is more than this many times as fast as its baseline takes the baseline's place.
inline constexpr double kControlTolerance = 1.25;

// Every timed control against its baseline.
std::vector<CellRatio> control_ratios(const Results& results);
inline bool replaces_baseline(const CellRatio& control) {
  return control.speedup.value > kControlTolerance;
}
// The cell whose time is shown for `cell`: that of a control which replaces it, or else itself.
const Cell& shown_cell(const std::vector<CellRatio>& controls, const Cell& cell);

}  // namespace parsebench
