#include "bench/statistics/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "bench/random.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kResamples = 10'000;  // with 2,000, luck can move an end by a whole round

// The median of a resample lies between two of the sorted values. Which two depends only on how
// many there are, so the draws are made once for each count.
struct Middle {
  std::size_t lower;
  std::size_t upper;
};

const std::vector<Middle>& middles(std::size_t count) {
  static std::map<std::size_t, std::vector<Middle>> known;
  std::vector<Middle>& found = known[count];
  Random random(count);
  std::vector<std::size_t> ranks(count);
  while (found.size() < kResamples) {
    for (std::size_t& rank : ranks) rank = random.below(count);
    std::sort(ranks.begin(), ranks.end());
    found.push_back({ranks[(count - 1) / 2], ranks[count / 2]});
  }
  return found;
}

// A statistic of each resample, at its least and its greatest. Taking the middle of the two would
// make an interval from ten rounds miss the truth one time in ten.
struct Resampled {
  std::vector<double> least = std::vector<double>(kResamples);
  std::vector<double> most = least;
};

// Each `stream` has the same draws in another order, which makes sums over streams independent.
Resampled resampled_medians(Rounds rounds, std::size_t stream) {
  constexpr std::size_t kStride = 617;  // shares no factor with kResamples
  std::sort(rounds.begin(), rounds.end());
  const std::vector<Middle>& draws = middles(rounds.size());
  Resampled medians;
  for (std::size_t i = 0; i < kResamples; ++i) {
    const Middle middle = draws[(i + stream * kStride) % kResamples];
    medians.least[i] = rounds[middle.lower];
    medians.most[i] = rounds[middle.upper];
  }
  return medians;
}

Resampled resampled_sums(const std::vector<Rounds>& inputs) {
  Resampled sums;
  for (std::size_t stream = 0; stream < inputs.size(); ++stream) {
    const Resampled medians = resampled_medians(inputs[stream], stream);
    for (std::size_t i = 0; i < kResamples; ++i) {
      sums.least[i] += medians.least[i];
      sums.most[i] += medians.most[i];
    }
  }
  return sums;
}

// How many rounds lie outside the interval at each end. Each round is below the true median with
// chance 1/2, so the number that are is binomial.
std::size_t rounds_outside(std::size_t count) {
  const auto n = static_cast<double>(count);
  double log_chance = -n * std::log(2.0);
  double tail = std::exp(log_chance);
  for (std::size_t outside = 0;; ++outside) {
    const auto below = static_cast<double>(outside + 1);
    log_chance += std::log((n - below + 1) / below);
    tail += std::exp(log_chance);
    if (tail > 0.025) return outside;
  }
}

Estimate with_interval(double value, Resampled resampled) {
  const auto low = resampled.least.begin() + kResamples / 40;
  const auto high = resampled.most.end() - 1 - kResamples / 40;
  std::nth_element(resampled.least.begin(), low, resampled.least.end());
  std::nth_element(resampled.most.begin(), high, resampled.most.end());
  return {value, std::min(*low, value), std::max(*high, value)};
}

}  // namespace

double median(Rounds rounds) {
  std::sort(rounds.begin(), rounds.end());
  return std::midpoint(rounds[(rounds.size() - 1) / 2], rounds[rounds.size() / 2]);
}

Estimate estimate_median(Rounds rounds) {
  std::sort(rounds.begin(), rounds.end());
  const std::size_t outside = rounds_outside(rounds.size());
  return {median(rounds), rounds[outside], rounds[rounds.size() - 1 - outside]};
}

Rounds paired_ratios(const Rounds& numerators, const Rounds& denominators) {
  Rounds ratios(std::min(numerators.size(), denominators.size()));
  for (std::size_t i = 0; i < ratios.size(); ++i) ratios[i] = numerators[i] / denominators[i];
  return ratios;
}

Estimate typical_ratio(const std::vector<Rounds>& ratios_by_input) {
  std::vector<Rounds> logs_by_input = ratios_by_input;
  double sum = 0;
  double below = 0;
  double above = 0;
  bool repeated = true;
  for (Rounds& logs : logs_by_input) {
    for (double& ratio : logs) ratio = std::log(ratio);
    const Estimate one = estimate_median(logs);
    sum += one.value;
    below = std::max(below, one.value - one.low);
    above = std::max(above, one.high - one.value);
    repeated = repeated && logs.size() > 1;
  }
  // The bootstrap alone is too narrow where one input has most of the noise.
  Estimate total = repeated ? Estimate{sum, sum - below, sum + above} : Estimate{sum, sum, sum};
  if (repeated && logs_by_input.size() > 1) {
    const Estimate resampled = with_interval(sum, resampled_sums(logs_by_input));
    total = {sum, std::min(total.low, resampled.low), std::max(total.high, resampled.high)};
  }
  const auto inputs = static_cast<double>(logs_by_input.size());
  return {std::exp(total.value / inputs), std::exp(total.low / inputs),
          std::exp(total.high / inputs)};
}

Estimate ratio_of_medians(const Rounds& numerators, const Rounds& denominators) {
  const Resampled top = resampled_medians(numerators, 0);
  const Resampled bottom = resampled_medians(denominators, 1);
  return with_interval(
      median(numerators) / median(denominators),
      {paired_ratios(top.least, bottom.most), paired_ratios(top.most, bottom.least)});
}

bool is_noisy(Rounds rounds) {
  std::sort(rounds.begin(), rounds.end());
  const std::size_t quarter = rounds.size() / 4;
  return rounds[rounds.size() - 1 - quarter] - rounds[quarter] > median(rounds) / 10;
}

}  // namespace parsebench
