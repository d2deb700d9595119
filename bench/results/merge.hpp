// Joins the results of shards, or of runs on different inputs.
#pragma once

#include <string>
#include <vector>

#include "bench/results/results.hpp"

namespace parsebench {

struct Merged {
  Results results;
  std::vector<std::string> warnings;
};

// Each comparison is taken whole from one part, so its engines were timed together on one machine.
// Throws InputError if the parts have different settings, are shards of different plans, or have
// different measurements of one comparison.
Merged merge_results(const std::vector<Results>& parts);

}  // namespace parsebench
