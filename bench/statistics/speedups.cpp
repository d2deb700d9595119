#include "bench/statistics/speedups.hpp"

namespace parsebench {

Estimate speedup(const Cell& cell, const Cell& against) {
  return mean_of_medians({paired_ratios(against.samples_ns, cell.samples_ns)});
}

std::vector<CellRatio> cell_ratios(const Results& results) {
  std::vector<CellRatio> ratios;
  for (const Comparison& comparison : results.comparisons) {
    for (const Cell& cell : comparison.cells) {
      for (const Cell& other : comparison.cells) {
        if (&cell != &other && cell.workload == other.workload && cell.timed() && other.timed()) {
          ratios.push_back({&comparison, &cell, &other, speedup(cell, other)});
        }
      }
    }
  }
  return ratios;
}

std::vector<CellRatio> control_ratios(const Results& results) {
  std::vector<CellRatio> ratios;
  for (const Comparison& comparison : results.comparisons) {
    for (const Cell& cell : comparison.cells) {
      const EngineRecord* engine = results.engine(cell.engine);
      if (engine == nullptr || engine->role != "control" || !cell.timed()) continue;
      const Cell* baseline = comparison.find_timed(cell.workload, engine->stands_for);
      if (baseline != nullptr && stored_workload(cell.workload).parses()) {
        ratios.push_back({&comparison, &cell, baseline, speedup(cell, *baseline)});
      }
    }
  }
  return ratios;
}

const Cell& shown_cell(const std::vector<CellRatio>& controls, const Cell& cell) {
  for (const CellRatio& control : controls) {
    if (control.against == &cell && replaces_baseline(control)) return *control.cell;
  }
  return cell;
}

}  // namespace parsebench
