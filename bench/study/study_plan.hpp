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
  Sampling sampling;                           // where a block states none
  std::function<Sampling(Sampling)> overrule;  // applies what the command line states
  std::vector<const Engine*> allowed;          // blocks do without the others
};

// Every grammar is read and every name looked up here, so a mistake shows before anything is
// measured. `registry` outlives the plan.
Plan plan_study(const std::vector<Experiment>& experiments, const Registry& registry,
                const StudyOptions& options);

}  // namespace parsebench
