// The project's statistics: medians, ratios, shares and their 95% intervals. The terminal, the
// results file and the report all get their figures from here. Resampling is seeded, so the same
// samples always give the same figures.
#pragma once

#include <cstddef>
#include <vector>

namespace parsebench {

// One positive value for each round of measurement, and at least one.
using Rounds = std::vector<double>;

// A value and its 95% interval. Without a second round, both bounds equal the value.
struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;

  // For a ratio: whether it differs measurably from 1.
  bool excludes_one() const { return low < high && (low > 1 || high < 1); }
};

double median(Rounds rounds);
// The interval is the narrowest pair of order statistics that covers 95%, whatever the distribution
// of the noise. With fewer than six rounds it is their range.
Estimate estimate_median(Rounds rounds);
// Whether the middle half of the rounds spans more than a tenth of the median.
bool is_noisy(Rounds rounds);

// Divides round by round, over the rounds that both have.
Rounds paired_ratios(const Rounds& numerators, const Rounds& denominators);
// The ratio of the medians of rounds that are not paired, such as those of two runs.
Estimate ratio_of_medians(const Rounds& numerators, const Rounds& denominators);

// How the median of an even number of rounds is formed from the two middle values. Ratios need the
// geometric mean, so that A against B is exactly 1 over B against A.
enum class Middle { geometric, arithmetic };

// The geometric mean of each series' median, with a percentile bootstrap over the rounds. `groups`
// is empty, or has a number for each series. Series of one group were measured in the same rounds,
// so their noise is taken to add up and not to cancel.
Estimate mean_of_medians(const std::vector<Rounds>& series,
                         const std::vector<std::size_t>& groups = {},
                         Middle middle = Middle::geometric);

// For bootstrapping a fitted curve: in each resample, the logarithm of the mean of the medians.
// Each point of the curve takes a `stream` of its own, which makes the points independent.
std::vector<double> resampled_log_means(const std::vector<Rounds>& series, std::size_t stream);

// A proportion with Wilson's score interval.
Estimate estimate_share(double members, double sampled);
// The two-sided sign test: whether so uneven a split has a chance of at most 5% with a fair coin.
bool sign_test(std::size_t wins, std::size_t losses);

}  // namespace parsebench
