// The loop that makes the comparisons of a plan, and saves them.
#pragma once

#include "bench/measure/plan.hpp"
#include "bench/output/results_folder.hpp"

namespace parsebench {

// Part `index` (from 1) of `count`. Tasks are dealt out in turn, so the parts take about as long.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;
};

// Saves as it goes, and before an error or a signal ends it. Goes on with the folder's earlier
// results if it has any; throws InputError if those were measured under other conditions.
Results measure_plan(const Plan& plan, Shard shard, ResultsFolder& folder,
                     const Progress& progress);

}  // namespace parsebench
