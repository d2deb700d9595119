// `parsebench statistics`, an internal command. The Python package that draws reports calls the
// functions of bench/statistics/estimates.hpp through it: each line of input is a JSON request, and
// each line of output its answer.
#include <fmt/format.h>

#include <iostream>
#include <nlohmann/json.hpp>

#include "bench/json.hpp"
#include "bench/statistics/estimates.hpp"
#include "cli/command.hpp"
#include "system/errors.hpp"

namespace parsebench {
namespace {

std::vector<Rounds> series_of(const Json& request) {
  std::vector<Rounds> series = request.at("series");
  const auto is_empty = [](const Rounds& rounds) { return rounds.empty(); };
  if (series.empty() || std::any_of(series.begin(), series.end(), is_empty)) {
    throw InputError("\"series\" must hold at least one list, and no empty one");
  }
  return series;
}

Json answer(const Json& request) {
  const auto as_list = [](const Estimate& found) {
    return Json{found.value, found.low, found.high};
  };
  const std::string function = request.at("function");
  if (function == "mean_of_medians") {
    return as_list(
        mean_of_medians(series_of(request), request.at("groups"),
                        request.at("ratios").get<bool>() ? Middle::geometric : Middle::arithmetic));
  }
  if (function == "resampled_log_means") {
    return resampled_log_means(series_of(request), request.at("stream"));
  }
  if (function == "estimate_share") {
    return as_list(estimate_share(request.at("members"), request.at("sampled")));
  }
  if (function == "sign_test") return sign_test(request.at("wins"), request.at("losses"));
  throw InputError("there is no function '" + function + "'");
}

int answer_requests() {
  for (std::string line; std::getline(std::cin, line); std::fflush(stdout)) {
    const Json request = parse_json(line, "the request");
    reading("the request", [&] { fmt::print("{}\n", json_text(answer(request))); });
  }
  return kExitOk;
}

}  // namespace

void add_statistics_command(Program& program) {
  program.add_internal("statistics", "Compute statistics for the report package")
      .run(answer_requests);
}

}  // namespace parsebench
