// Takes one sample: a fresh worker builds the engine, warms it up, and times it.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "bench/check/answers.hpp"
#include "bench/measure/timer.hpp"

namespace parsebench {

// The result that a pass over all the documents must give, according to the cross-check.
struct Expected {
  Status status = Status::accepted;  // of every document
  std::uint64_t reductions = 0;
  std::uint64_t hash = 0;
};

struct SampleRequest {
  TestedEngine tested;
  TimerRequest timer;
  Limits limits;
  bool with_counts = false;  // adds an untimed pass that collects the metrics
  std::uint64_t layout_seed = 0;
};

struct Sample {
  std::optional<Failure> failure{};
  bool output_matches = true;
  TimerReading reading{};
  std::optional<std::uint64_t> peak_bytes{};
  std::map<std::string, double> metrics{};
};

Sample sample_parsing(const Language& language, const SampleRequest& request,
                      std::span<const Document> documents, const Expected& expected);

// Times building the engine from the grammar and its lexer DFA, with an empty compile cache.
Sample sample_building(const Language& language, const SampleRequest& request);

}  // namespace parsebench
