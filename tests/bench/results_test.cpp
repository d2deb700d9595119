#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "bench/output/results_json.hpp"
#include "bench/random.hpp"
#include "bench/results/results_file.hpp"
#include "bench/statistics/ranking.hpp"

namespace parsebench::testing {
namespace {

TEST(Statistics, MediansAndTheirIntervals) {
  EXPECT_EQ(median({5, 1, 3}), 3);
  EXPECT_EQ(median({4, 1, 3, 2}), 2.5);
  const Estimate estimate = estimate_median({10, 11, 12, 13, 14, 15, 16, 17, 1000});
  EXPECT_EQ(std::tuple(estimate.value, estimate.low, estimate.high), std::tuple(14, 11, 17));
  EXPECT_FALSE(is_noisy({100, 101, 102, 103, 500}));
  EXPECT_TRUE(is_noisy({100, 100, 110, 130, 140}));
}

TEST(Statistics, PairingCancelsNoiseThatARoundShares) {
  const Estimate ratio =
      mean_of_medians({paired_ratios({20, 202, 59, 400, 81}, {10, 100, 30, 200})});
  EXPECT_NEAR(ratio.value, 2, 1e-9);
  EXPECT_TRUE(ratio.excludes_one());
  EXPECT_FALSE(mean_of_medians({{0.9, 1.1, 1.05, 0.95, 1.02}}).excludes_one());
  EXPECT_FALSE(mean_of_medians({{3}}).excludes_one());
  EXPECT_FALSE(mean_of_medians({{3}, {2, 3, 4}}).excludes_one());
  EXPECT_NEAR(mean_of_medians({{2, 2}, {8, 8, 8}}).value, 4, 1e-9);
}

TEST(Statistics, TheIntervalOfAMedianIsTheBinomialOne) {
  const std::pair<int, int> cases[] = {{1, 1},  {5, 1},  {7, 1},  {8, 1},    {9, 2},
                                       {11, 2}, {12, 3}, {13, 3}, {100, 40}, {2000, 956}};
  for (const auto& [count, rank] : cases) {
    Rounds rounds(count);
    std::iota(rounds.rbegin(), rounds.rend(), 1);
    const Estimate estimate = estimate_median(rounds);
    EXPECT_EQ(std::pair(estimate.low, estimate.high), std::pair(1.0 * rank, count + 1.0 - rank));
  }
}

TEST(Statistics, IntervalsCoverTheTruthAsOftenAsTheySay) {
  Random random(7);
  const auto noise = [&] { return std::exp(static_cast<double>(random.below(2001)) / 1e4 - 0.1); };
  for (const auto& [noisy, steady, count] :
       {std::tuple(1, 0, 7), {1, 0, 11}, {1, 0, 13}, {1, 1, 7}, {4, 0, 11}}) {
    int misses = 0;
    for (int trial = 0; trial < 1000; ++trial) {
      std::vector<Rounds> ratios(noisy, Rounds(count));
      for (Rounds& rounds : ratios)
        std::generate(rounds.begin(), rounds.end(), [&] { return noise() / noise(); });
      ratios.resize(noisy + steady, Rounds(count, 1));
      misses += mean_of_medians(ratios).excludes_one() ? 1 : 0;
    }
    EXPECT_GT(misses, 3) << noisy << " inputs, " << count << " rounds";
    EXPECT_LE(misses, 50) << noisy << " inputs, " << count << " rounds";
  }
}

TEST(Statistics, SeriesOfOneGroupDoNotNarrowAnInterval) {
  const std::vector<Rounds> series(4, {0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4});
  const Estimate one_group = mean_of_medians(series, {0, 0, 0, 0});
  EXPECT_NEAR(one_group.low, 0.8, 1e-9);
  EXPECT_NEAR(one_group.high, 1.4, 1e-9);
  EXPECT_GT(mean_of_medians(series).low, 0.9);
}

TEST(Statistics, TheMiddleOfTwoRatiosIsGeometric) {
  EXPECT_NEAR(mean_of_medians({{1, 4}}).value, 2, 1e-12);
  EXPECT_EQ(mean_of_medians({{1, 4}}, {}, Middle::arithmetic).value, 2.5);
  EXPECT_EQ(mean_of_medians({{0}, {5}}, {}, Middle::arithmetic).value, 0);
}

TEST(Statistics, TheSignTestNeedsSixWinsInARow) {
  EXPECT_FALSE(sign_test(0, 0));
  EXPECT_FALSE(sign_test(5, 0));
  EXPECT_TRUE(sign_test(0, 6));
  EXPECT_FALSE(sign_test(60, 40));
  EXPECT_TRUE(sign_test(61, 39));
}

// A time of 0 stands for a cell that has none.
Results results_with(const std::vector<std::vector<double>>& times_by_input) {
  Results results;
  results.engines = {{"a"},
                     {"b"},
                     {"base", "LR", "table", "baseline"},
                     {"control", "LR", "table", "control", "", "base"}};
  for (const std::vector<double>& times : times_by_input) {
    Comparison& input = results.comparisons.emplace_back();
    input.subject = {"g", std::to_string(results.comparisons.size())};
    for (std::size_t i = 0; i < times.size(); ++i) {
      Cell& cell = input.cells.emplace_back(Cell{"text", results.engines[i].name});
      if (times[i] > 0) cell.samples_ns = {times[i], times[i]};
    }
  }
  return results;
}

TEST(Ranking, CoversOnlyTheInputsThatAllEnginesRan) {
  const Results results = results_with({{1, 2, 4}, {1, 8, 16}, {1, 0, 1000}});
  const Ranking ranking = summarize(results).rankings.at(0);
  EXPECT_EQ(ranking.against, "base");
  EXPECT_EQ(ranking.inputs.size(), 2);
  ASSERT_EQ(ranking.engines.size(), 3);
  EXPECT_NEAR(ranking.engines[0].speedup.value, 8, 1e-9);
  EXPECT_NEAR(ranking.engines[1].speedup.value, 2, 1e-9);
}

TEST(Ranking, LeavesOutAnEngineThatRanLittleAndInputsThatAreSmall) {
  Results results = results_with({{1, 2, 4}, {1, 0, 4}, {1, 0, 4}, {1, 1, 1000}});
  results.comparisons[3].small = true;
  const Ranking ranking = summarize(results).rankings.at(0);
  EXPECT_EQ(ranking.inputs.size(), 3);
  EXPECT_EQ(ranking.left_out.at(0).first, "b");
  EXPECT_NEAR(ranking.engines[0].speedup.value, 4, 1e-9);
}

TEST(Ranking, AMuchFasterControlTakesItsBaselinesPlace) {
  const Results close = results_with({{1, 2, 12, 10}});
  EXPECT_NEAR(summarize(close).rankings.at(0).engines[0].speedup.value, 12, 1e-9);
  const Results far = results_with({{1, 2, 13, 10}});
  EXPECT_NEAR(summarize(far).rankings.at(0).engines[0].speedup.value, 10, 1e-9);
  EXPECT_EQ(summarize(far).rankings.at(0).engines.size(), 3);
}

TEST(ResultsFile, ReadsBackWhatItWrote) {
  Results results = results_with({{1.5, 0, 4}});
  results.experiments = {R"({"name":"e"})"};
  results.comparisons[0].subject = {"g \"x\"", "in\n", "e", {{"k", "2"}, {"form", "\"ll1\""}}};
  results.comparisons[0].seed = UINT64_MAX;
  results.comparisons[0].cells[0].metrics = {{"steps", 12}};
  results.comparisons[0].cells[1].status = Status::crashed;
  results.comparisons[0].cells[1].samples_before_failure_ns = {3, 4};
  results.settings.k = 2;
  const std::string text = results_text(results, summarize(results));
  const Results again = parse_results(text, "r.json");
  EXPECT_TRUE(again.comparisons.at(0).cells == results.comparisons[0].cells);
  EXPECT_EQ(results_text(again, summarize(again)), text);
}

TEST(ResultsFile, DamageIsAnErrorThatNamesThePlace) {
  const std::string cell =
      R"({"format": 1, "cells": [{"grammar": "g", "input": "i", "workload": "text", )";
  const std::pair<std::string, std::string> cases[] = {
      {"", "r.json: parse error at line 1"},
      {"[1]", "r.json: not a parsebench results file"},
      {std::string(100'000, '['), "r.json: it nests"},
      {R"({"format": 2})", "a newer parsebench wrote it"},
      {R"({"format": 1, "cells": 3})", "r.json: cells: expected a list"},
      {cell + R"("status": "accepted"}]})", "r.json: cells[0]: key 'engine' not found"},
      {cell + R"("engine": "e", "status": "fine"}]})", "unknown status 'fine'"},
      {cell + R"("engine": "e", "status": "accepted", "bytes": -1}]})", "bytes: expected a count"},
      {cell + R"("engine": "e", "status": "accepted", "samples_ns": [0]}]})", "positive"},
  };
  for (const auto& [text, message] : cases) {
    try {
      parse_results(text, "r.json");
      ADD_FAILURE() << message;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace parsebench::testing
