// Medians and their 95% intervals. The resampling is seeded, so the same samples always give the
// same figures; bench/report/parsebench_report/estimate.py makes the same draws.
#pragma once

#include <vector>

namespace parsebench {

using Rounds = std::vector<double>;  // positive, and at least one

struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;

  // For a ratio: whether it is measurably other than 1. One round gives no measure of noise.
  bool excludes_one() const { return low < high && (low > 1 || high < 1); }
};

double median(Rounds rounds);
// The interval is the narrowest pair of order statistics that covers 95%, whatever the noise is
// like; under six rounds, the range.
Estimate estimate_median(Rounds rounds);

// Round by round, over the rounds that both have.
Rounds paired_ratios(const Rounds& numerators, const Rounds& denominators);

// The geometric mean, over inputs, of each one's median ratio. The median of an even number of
// ratios is the geometric mean of the middle two, so that A against B is 1 over B against A.
// Several inputs get a percentile bootstrap over the rounds of each. If any has a single round,
// both ends are the value.
Estimate typical_ratio(const std::vector<Rounds>& ratios_by_input);

// The ratio of the medians of rounds that are not paired, such as those of two runs.
Estimate ratio_of_medians(const Rounds& numerators, const Rounds& denominators);

// Whether the middle half of the rounds spans more than a tenth of the median.
bool is_noisy(Rounds rounds);

}  // namespace parsebench
