// Measures each comparison of a plan, and saves the results.
#pragma once

#include "bench/measure/plan.hpp"
#include "bench/output/results_folder.hpp"

namespace parsebench {

// Part `index` (from 1) of `count`. Tasks are assigned round-robin, which balances the parts.
struct Shard {
  std::uint64_t index = 1;
  std::uint64_t count = 1;
};

// Saves regularly, and also before an error or a signal ends the run. Resumes the folder's earlier
// results, if any, and throws InputError if they were measured under other conditions.
Results measure_plan(const Plan& plan, Shard shard, ResultsFolder& folder,
                     const Progress& progress);

}  // namespace parsebench
