// Turns the arguments of `parsebench run` into a plan.
#pragma once

#include <string>
#include <vector>

#include "bench/measure/plan.hpp"

namespace parsebench {

// Plans each language on each of `inputs` (files, folders or `-`), or on its usual corpora if there
// are none. The inputs are read here, so a mistake shows before anything is compiled.
// The corpora of `options.manifest` count as inputs. With `as_one`, `inputs` form a single corpus.
Plan plan_run(std::vector<Language> languages, const std::vector<std::string>& inputs,
              const ComparisonSetup& setup, const Settings& settings,
              const CorpusOptions& options = {}, bool as_one = false);

}  // namespace parsebench
