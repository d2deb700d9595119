#include "bench/statistics/ranking.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace parsebench {
namespace {

using Inputs = std::vector<const Comparison*>;

const Cell* timed_cell(const Comparison& input, const std::string& workload,
                       const std::string& engine) {
  const Cell* cell = input.find(workload, engine);
  return cell != nullptr && cell->timed() ? cell : nullptr;
}

Inputs inputs_with_times(const Results& results, const std::string& workload) {
  Inputs inputs;
  for (const Comparison& input : results.comparisons) {
    const auto counts = [&](const Cell& cell) { return cell.workload == workload && cell.timed(); };
    if (std::any_of(input.cells.begin(), input.cells.end(), counts)) inputs.push_back(&input);
  }
  const auto is_small = [](const Comparison* input) { return input->small; };
  if (!std::all_of(inputs.begin(), inputs.end(), is_small)) std::erase_if(inputs, is_small);
  return inputs;
}

Inputs common_ground(Inputs inputs, const std::string& workload,
                     const std::vector<std::string>& engines) {
  for (const std::string& engine : engines) {
    std::erase_if(inputs,
                  [&](const Comparison* input) { return !timed_cell(*input, workload, engine); });
  }
  return inputs;
}

Ranking rank(const Results& results, const std::string& workload) {
  const Inputs all = inputs_with_times(results, workload);
  const auto reach = [&](const std::string& engine) {
    return common_ground(all, workload, {engine}).size();
  };
  Ranking ranking;
  ranking.workload = workload;
  std::vector<std::string> engines;
  for (const EngineRecord& engine : results.engines) {
    if (engine.is_ranked()) engines.push_back(engine.name);
  }
  while (!engines.empty()) {
    ranking.inputs = common_ground(all, workload, engines);
    if (!all.empty() && 2 * ranking.inputs.size() >= all.size()) break;
    const auto fewest =
        std::min_element(engines.begin(), engines.end(),
                         [&](const auto& a, const auto& b) { return reach(a) < reach(b); });
    ranking.left_out.push_back(
        {*fewest, fmt::format("it has times for {} of {} inputs", reach(*fewest), all.size())});
    engines.erase(fewest);
  }
  if (engines.empty()) return ranking;

  ranking.against = anchor_among(results, engines);
  for (const std::string& engine : engines) {
    for (const std::string& against : engines) {
      std::vector<Rounds> ratios;
      for (const Comparison* input : ranking.inputs) {
        const auto samples = [&](const std::string& name) {
          return standing_cell(results, *input, *input->find(workload, name)).samples_ns;
        };
        ratios.push_back(paired_ratios(samples(against), samples(engine)));
      }
      const Ranking::Entry entry{engine, against, typical_ratio(ratios)};
      if (against == ranking.against) ranking.engines.push_back(entry);
      if (against != engine) ranking.pairs.push_back(entry);
    }
  }
  std::stable_sort(ranking.engines.begin(), ranking.engines.end(),
                   [](const auto& a, const auto& b) { return a.speedup.value > b.speedup.value; });
  return ranking;
}

}  // namespace

Estimate speedup(const Cell& cell, const Cell& against) {
  return typical_ratio({paired_ratios(against.samples_ns, cell.samples_ns)});
}

const Cell& standing_cell(const Results& results, const Comparison& comparison, const Cell& cell) {
  if (!cell.timed() || !stored_workload(cell.workload).parses()) return cell;
  for (const EngineRecord& engine : results.engines) {
    if (engine.role != "control" || engine.stands_for != cell.engine) continue;
    const Cell* control = timed_cell(comparison, cell.workload, engine.name);
    if (control != nullptr && speedup(*control, cell).value > kControlTolerance) return *control;
  }
  return cell;
}

std::string anchor_among(const Results& results, const std::vector<std::string>& engines) {
  const auto fitness = [&](const std::string& name) {
    const EngineRecord* engine = results.engine(name);
    return engine == nullptr || engine->role != "baseline" ? 0 : engine->family == "LR" ? 2 : 1;
  };
  return *std::max_element(engines.begin(), engines.end(),
                           [&](const auto& a, const auto& b) { return fitness(a) < fitness(b); });
}

std::vector<std::string> workloads_of(const Comparison& comparison) {
  std::vector<std::string> workloads;
  for (const Cell& cell : comparison.cells) {
    if (std::count(workloads.begin(), workloads.end(), cell.workload) == 0)
      workloads.push_back(cell.workload);
  }
  return workloads;
}

std::vector<Ranking> rankings(const Results& results) {
  std::vector<Ranking> found;
  for (const std::string& workload : workload_names(&Workload::is_timed)) {
    Ranking ranking = rank(results, workload);
    if (!ranking.engines.empty()) found.push_back(std::move(ranking));
  }
  return found;
}

}  // namespace parsebench
