// Turns the arguments of `parsebench run` into a plan.
#pragma once

#include <string>
#include <vector>

#include "bench/measure/plan.hpp"

namespace parsebench {

// Plans each language on each of `inputs` (files, folders or `-`), or on its usual corpora if there
// are none. The inputs are read here, so a mistake shows before anything is compiled.
// The corpora of `options.manifest` count as inputs.
Plan plan_run(std::vector<Language> languages, const std::vector<std::string>& inputs,
              const ComparisonSetup& setup, const Settings& settings,
              const CorpusOptions& options = {});

}  // namespace parsebench
