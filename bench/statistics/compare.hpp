// What changed, beyond noise, from one results file to another.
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
    status,       // its status changed, or it has times in one file alone
    other_input,  // the grammar or input of that name is not the same, so the times say nothing
    only_before,
    only_after
  };

  const Subject* subject;
  const Cell* before;  // null where the kind says so
  const Cell* after;
  Kind kind = Kind::same;
  std::optional<Estimate> time_ratio{};  // after over before

  const Cell& either() const { return before != nullptr ? *before : *after; }
};

std::string_view name_of(CellChange::Kind kind);

// Whether the engines stand to each other as they did: every pair, on every input and workload.
struct RatioAgreement {
  static constexpr double kTolerance = 0.15;

  std::size_t pairs = 0;
  std::size_t within_tolerance = 0;
  std::vector<std::string> reversed{};  // pairs with a measurable lead for one, then for the other
};

struct Changes {
  std::vector<std::string> warnings;
  std::vector<CellChange> cells;  // they point into the results
  RatioAgreement ratios;
};

// A cell is faster or slower if the 95% interval of its time ratio excludes 1 and the ratio is
// beyond `threshold`, such as 0.05: rounds show the noise within a run, not the drift between two.
Changes compare_results(const Results& before, const Results& after, double threshold);

}  // namespace parsebench
