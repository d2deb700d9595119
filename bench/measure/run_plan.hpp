// Turns what `run` is given into the comparisons that it asks for.
#pragma once

#include <string>
#include <vector>

#include "bench/measure/plan.hpp"

namespace parsebench {

// Each language on each of `inputs` (files, folders or `-`), or without any, on its usual corpora.
// The inputs are read here, so a mistake shows before anything is compiled.
Plan plan_run(std::vector<Language> languages, const std::vector<std::string>& inputs,
              const ComparisonSetup& setup, const Settings& settings);

}  // namespace parsebench
