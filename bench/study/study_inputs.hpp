// The inputs that an experiment's block asks for, given one combination of its parameters.
#pragma once

#include <vector>

#include "bench/measure/corpus.hpp"
#include "bench/results/results.hpp"
#include "bench/study/experiment.hpp"
#include "engines/registry.hpp"

namespace parsebench {

// How far through each file `error_at` puts an error, in percent. Empty for valid input.
std::optional<unsigned> error_percent(const Point& point);

// Paths are relative to `folder`. A mistake in the block throws at once, but an input is made only
// when it is loaded. `registry` must outlive the result.
std::vector<CorpusSource> study_inputs(const Block& block, const Point& point,
                                       const Grammar& grammar, const std::filesystem::path& folder,
                                       const Settings& settings, const Registry& registry);

}  // namespace parsebench
