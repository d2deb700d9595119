// Ranks the engines of a run by their mean speed-up over the inputs that all of them ran.
#pragma once

#include <string>
#include <vector>

#include "bench/results/results.hpp"
#include "bench/statistics/speedups.hpp"

namespace parsebench {

// Chooses the engine that the others are compared with. An LR baseline is preferred, since yacc is
// the customary reference, then any baseline, then the first engine.
std::string reference_engine(const Results& results, const std::vector<std::string>& engines);

struct Ranking {
  struct Entry {
    std::string engine;
    std::string against;
    Estimate speedup;
  };

  std::string workload;
  std::string against;
  std::vector<const Comparison*> inputs;  // those that all ranked engines ran
  std::vector<Entry> engines;             // fastest first
  std::vector<Entry> pairs;
  std::vector<std::pair<std::string, std::string>> left_out;  // each engine with the reason
};

// The statistics that involve several cells. They are computed once, and then printed, saved and
// drawn. They point into the results.
struct Summary {
  std::vector<CellRatio> controls;
  // A study has neither of these, since its experiments say which ratios matter.
  std::vector<CellRatio> ratios;
  std::vector<Ranking> rankings;
};

// There is a ranking for each workload that has times. Small inputs count only if there are no
// others. An engine is left out if it would shrink the common inputs to less than half of all.
Summary summarize(const Results& results);

}  // namespace parsebench
