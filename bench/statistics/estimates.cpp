#include "bench/statistics/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "bench/random.hpp"

namespace parsebench {
namespace {

// With 2,000 resamples, chance can move a bound by a whole round.
constexpr std::size_t kResamples = 10'000;

// The median of a resample lies between two of the sorted rounds. These are their indices.
struct MiddleRanks {
  std::size_t lower;
  std::size_t upper;
};

// The ranks depend only on the number of rounds, so they are drawn once for each number.
const std::vector<MiddleRanks>& middle_ranks(std::size_t count) {
  static std::map<std::size_t, std::vector<MiddleRanks>> cache;
  std::vector<MiddleRanks>& draws = cache[count];
  Random random(count);
  std::vector<std::size_t> ranks(count);
  while (draws.size() < kResamples) {
    for (std::size_t& rank : ranks) rank = random.below(count);
    std::sort(ranks.begin(), ranks.end());
    draws.push_back({ranks[(count - 1) / 2], ranks[count / 2]});
  }
  return draws;
}

// A sum of medians, in each resample. With an even number of rounds, the lower bound uses the
// smaller middle value and the upper bound the larger. Using their mean for both would make an
// interval from ten rounds miss the true value one time in ten.
struct Resamples {
  std::vector<double> lower = std::vector<double>(kResamples);
  std::vector<double> upper = lower;

  // Each `stream` has the same draws in another order, which makes the streams independent.
  Resamples& add_median(Rounds rounds, std::size_t stream) {
    constexpr std::size_t kStride = 617;  // shares no factor with kResamples
    std::sort(rounds.begin(), rounds.end());
    const std::vector<MiddleRanks>& draws = middle_ranks(rounds.size());
    for (std::size_t i = 0; i < kResamples; ++i) {
      const MiddleRanks middle = draws[(i + stream * kStride) % kResamples];
      lower[i] += rounds[middle.lower];
      upper[i] += rounds[middle.upper];
    }
    return *this;
  }
};

Estimate percentile_interval(double value, Resamples resamples) {
  const auto low = resamples.lower.begin() + kResamples / 40;
  const auto high = resamples.upper.end() - 1 - kResamples / 40;
  std::nth_element(resamples.lower.begin(), low, resamples.lower.end());
  std::nth_element(resamples.upper.begin(), high, resamples.upper.end());
  return {value, std::min(*low, value), std::max(*high, value)};
}

// The least number of heads, in `tosses` of a fair coin, whose cumulative chance is above 2.5%.
std::size_t binomial_quantile(std::size_t tosses) {
  const auto n = static_cast<double>(tosses);
  double log_chance = -n * std::log(2.0);
  double cumulative = 0;
  std::size_t heads = 0;
  while ((cumulative += std::exp(log_chance)) <= 0.025) {
    const auto k = static_cast<double>(++heads);
    log_chance += std::log((n - k + 1) / k);
  }
  return heads;
}

Rounds logarithms(Rounds rounds) {
  for (double& value : rounds) value = std::log(value);
  return rounds;
}

// The interval of the sum of the series' log medians, given relative to that sum.
Estimate log_error(const std::vector<Rounds>& series, const std::vector<std::size_t>& groups) {
  std::map<std::size_t, Estimate> group_errors;
  Resamples resamples;
  for (std::size_t i = 0; i < series.size(); ++i) {
    const std::size_t group = groups.empty() ? i : groups.at(i);
    Rounds logs = logarithms(series[i]);
    const Estimate one = estimate_median(logs);
    group_errors[group].low += one.low - one.value;
    group_errors[group].high += one.high - one.value;
    for (double& log : logs) log -= one.value;
    resamples.add_median(logs, group);
  }
  Estimate error = group_errors.size() > 1 ? percentile_interval(0, resamples) : Estimate();
  // The bootstrap alone is too narrow where one group has most of the noise.
  for (const auto& [group, own] : group_errors) {
    error = {0, std::min(error.low, own.low), std::max(error.high, own.high)};
  }
  return error;
}

}  // namespace

double median(Rounds rounds) { return estimate_median(std::move(rounds)).value; }

Estimate estimate_median(Rounds rounds) {
  std::sort(rounds.begin(), rounds.end());
  const std::size_t count = rounds.size();
  // Each round falls below the true median with chance 1/2, so the number that do is binomial.
  const std::size_t outside = std::max<std::size_t>(binomial_quantile(count), 1) - 1;
  return {std::midpoint(rounds[(count - 1) / 2], rounds[count / 2]), rounds[outside],
          rounds[count - 1 - outside]};
}

bool is_noisy(Rounds rounds) {
  std::sort(rounds.begin(), rounds.end());
  const std::size_t quarter = rounds.size() / 4;
  return rounds[rounds.size() - 1 - quarter] - rounds[quarter] > median(rounds) / 10;
}

Rounds paired_ratios(const Rounds& numerators, const Rounds& denominators) {
  Rounds ratios(std::min(numerators.size(), denominators.size()));
  for (std::size_t i = 0; i < ratios.size(); ++i) ratios[i] = numerators[i] / denominators[i];
  return ratios;
}

Estimate ratio_of_medians(const Rounds& numerators, const Rounds& denominators) {
  const Resamples top = Resamples().add_median(numerators, 0);
  const Resamples bottom = Resamples().add_median(denominators, 1);
  return percentile_interval(
      median(numerators) / median(denominators),
      {paired_ratios(top.lower, bottom.upper), paired_ratios(top.upper, bottom.lower)});
}

Estimate mean_of_medians(const std::vector<Rounds>& series, const std::vector<std::size_t>& groups,
                         Middle middle) {
  if (series.size() == 1) {
    Estimate one = estimate_median(series[0]);
    if (middle == Middle::geometric && series[0].size() % 2 == 0) {
      one.value = std::clamp(std::exp(median(logarithms(series[0]))), one.low, one.high);
    }
    return one;
  }
  const auto count = static_cast<double>(series.size());
  double log_sum = 0;
  bool repeated = true;
  for (const Rounds& rounds : series) {
    log_sum += std::log(mean_of_medians({rounds}, {}, middle).value);
    repeated = repeated && rounds.size() > 1;
  }
  const double value = std::exp(log_sum / count);
  const Estimate error = repeated ? log_error(series, groups) : Estimate();
  return {value, value * std::exp(error.low / count), value * std::exp(error.high / count)};
}

std::vector<double> resampled_log_means(const std::vector<Rounds>& series, std::size_t stream) {
  Resamples sums;
  for (const Rounds& rounds : series) sums.add_median(logarithms(rounds), stream);
  std::vector<double> means(kResamples);
  for (std::size_t i = 0; i < kResamples; ++i) {
    means[i] = std::midpoint(sums.lower[i], sums.upper[i]) / static_cast<double>(series.size());
  }
  return means;
}

Estimate estimate_share(double members, double sampled) {
  constexpr double kZ = 1.959964;  // the normal distribution's 97.5% quantile
  const double weight = sampled + kZ * kZ;
  const double centre = (members + kZ * kZ / 2) / weight;
  const double half =
      kZ * std::sqrt(members * (sampled - members) / sampled + kZ * kZ / 4) / weight;
  return {members / sampled, std::max(0.0, centre - half), std::min(1.0, centre + half)};
}

bool sign_test(std::size_t wins, std::size_t losses) {
  return std::min(wins, losses) < binomial_quantile(wins + losses);
}

}  // namespace parsebench
