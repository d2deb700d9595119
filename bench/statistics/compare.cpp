#include "bench/statistics/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "bench/statistics/speedups.hpp"

namespace parsebench {
namespace {

using Kind = CellChange::Kind;

bool is_beyond(double ratio, double tolerance) {
  return std::max(ratio, 1 / ratio) > 1 + tolerance;
}

bool same_input(const Comparison& a, const Comparison& b) {
  const auto fits = [](const std::string& one, const std::string& other) {
    return one.empty() || other.empty() || one == other;
  };
  return a.bytes == b.bytes && a.tokens == b.tokens && fits(a.hash, b.hash) &&
         fits(a.grammar_hash, b.grammar_hash);
}

void judge(CellChange& change, double threshold) {
  const Cell& before = *change.before;
  const Cell& after = *change.after;
  if (before.status != after.status || before.timed() != after.timed()) {
    change.kind = Kind::status;
  } else if (before.timed()) {
    const Estimate ratio = ratio_of_medians(after.samples_ns, before.samples_ns);
    change.time_ratio = ratio;
    if ((ratio.low > 1 || ratio.high < 1) && is_beyond(ratio.value, threshold)) {
      change.kind = ratio.value < 1 ? Kind::faster : Kind::slower;
    }
  }
}

void add_pairs(const std::vector<CellChange>& timed, double threshold, RatioAgreement& ratios) {
  for (std::size_t i = 0; i < timed.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (timed[i].before->workload != timed[j].before->workload) continue;
      const Estimate before = speedup(*timed[i].before, *timed[j].before);
      const Estimate after = speedup(*timed[i].after, *timed[j].after);
      ++ratios.pairs;
      if (!is_beyond(after.value / before.value, RatioAgreement::kTolerance))
        ++ratios.within_tolerance;
      const auto leads = [&](const Estimate& ratio) {
        return ratio.excludes_one() && is_beyond(ratio.value, threshold);
      };
      if (leads(before) && leads(after) && (before.value > 1) != (after.value > 1)) {
        ratios.reversed.push_back(fmt::format("{}, {}: {} against {} went from {:.2f} to {:.2f}",
                                              timed[i].subject->title(), timed[i].before->workload,
                                              timed[i].before->engine, timed[j].before->engine,
                                              before.value, after.value));
      }
    }
  }
}

bool has_single_round(const Results& results) {
  for (const Comparison& comparison : results.comparisons) {
    for (const Cell& cell : comparison.cells) {
      if (cell.samples_ns.size() == 1) return true;
    }
  }
  return false;
}

std::vector<std::string> warnings_on(const Results& before, const Results& after) {
  std::vector<std::string> warnings;
  const MachineDifferences changed = differences(before.machine, after.machine);
  for (const std::string& line : changed.hardware)
    warnings.push_back("the machines differ, so compare ratios and not times: " + line);
  for (const std::string& line : changed.software) warnings.push_back("the builds differ: " + line);
  if (before.settings.quick != after.settings.quick)
    warnings.emplace_back("one of the runs is a quick one");
  if (has_single_round(before) || has_single_round(after))
    warnings.emplace_back("some cells have one round, which says nothing about their noise");
  return warnings;
}

}  // namespace

std::string_view name_of(Kind kind) {
  constexpr std::array kNames{"same",        "faster",      "slower",    "status",
                              "other_input", "only_before", "only_after"};
  return kNames.at(static_cast<std::size_t>(kind));
}

Changes compare_results(const Results& before, const Results& after, double threshold) {
  Changes changes{warnings_on(before, after), {}, {}};
  for (const Comparison& old : before.comparisons) {
    const Comparison* now = after.find(old.subject);
    std::vector<CellChange> timed;
    for (const Cell& cell : old.cells) {
      CellChange change{&old.subject, &cell,
                        now == nullptr ? nullptr : now->find(cell.workload, cell.engine)};
      if (change.after == nullptr) {
        change.kind = Kind::only_before;
      } else if (!same_input(old, *now)) {
        change.kind = Kind::other_input;
      } else {
        judge(change, threshold);
      }
      changes.cells.push_back(change);
      if (change.time_ratio) timed.push_back(change);
    }
    add_pairs(timed, threshold, changes.ratios);
  }
  for (const Comparison& now : after.comparisons) {
    const Comparison* old = before.find(now.subject);
    for (const Cell& cell : now.cells) {
      if (old != nullptr && old->find(cell.workload, cell.engine) != nullptr) continue;
      changes.cells.push_back({&now.subject, nullptr, &cell, Kind::only_after});
    }
  }
  return changes;
}

}  // namespace parsebench
