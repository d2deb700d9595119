// Finds the changes between two results files that are larger than noise.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/results/results.hpp"
#include "bench/statistics/estimates.hpp"

namespace parsebench {

struct CellChange {
  enum class Kind {
    same,
    faster,
    slower,
    status,       // the status changed, or only one file has times
    other_input,  // the grammar or input has changed, so the times are not comparable
    only_before,
    only_after
  };

  const Subject* subject;
  const Cell* before;  // null for only_after; likewise `after` for only_before
  const Cell* after;
  Kind kind = Kind::same;
  std::optional<Estimate> time_ratio{};  // the time after, divided by the time before

  const Cell& either() const { return before != nullptr ? *before : *after; }
};

std::string_view name_of(CellChange::Kind kind);

// Whether the speed ratio of each pair of engines stayed the same, on each input and workload.
struct RatioAgreement {
  static constexpr double kTolerance = 0.15;

  std::size_t pairs = 0;
  std::size_t within_tolerance = 0;
  std::vector<std::string> reversed{};  // pairs whose measurable winner has changed
};

struct Changes {
  std::vector<std::string> warnings;
  std::vector<CellChange> cells;  // they point into the results
  RatioAgreement ratios;
};

// A cell is faster or slower if the 95% interval of its time ratio excludes 1 and the change
// exceeds `threshold`, such as 0.05. The interval alone would miss the drift between two runs.
Changes compare_results(const Results& before, const Results& after, double threshold);

}  // namespace parsebench
