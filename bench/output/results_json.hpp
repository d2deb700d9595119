// Writes results.json, which docs/results-format.md describes.
#pragma once

#include <string>

#include "bench/json.hpp"
#include "bench/statistics/ranking.hpp"

namespace parsebench {

// An unfinished run saves its samples with an empty summary.
std::string results_text(const Results& results, const Summary& summary);

// The keys that identify a subject, wherever one occurs.
Json subject_json(const Subject& subject);

}  // namespace parsebench
