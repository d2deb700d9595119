// Turns experiments into the comparisons that they ask for.
#pragma once

#include <functional>
#include <vector>

#include "bench/measure/plan.hpp"
#include "bench/study/experiment.hpp"
#include "engines/registry.hpp"

namespace parsebench {

struct StudyOptions {
  Settings settings;
  Sampling sampling;                                 // used where a block gives no settings
  std::function<Sampling(Sampling)> with_overrides;  // applies the command line
  std::vector<const Engine*> allowed;                // other engines are left out
};

// Every grammar is read and every name looked up here, so a mistake shows before anything is
// measured. `registry` outlives the plan.
Plan plan_study(const std::vector<Experiment>& experiments, const Registry& registry,
                const StudyOptions& options);

}  // namespace parsebench
