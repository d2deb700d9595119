// Takes one sample: a fresh fork of the engine's process warms up, and is timed.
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
  double warm_up_ns = 0;
  std::optional<std::uint64_t> peak_bytes{};  // not measured after warm_process()
  std::map<std::string, double> metrics{};
};

// `documents` are indices into the documents of the process, and are the same in every call.
Sample sample_parsing(EngineProcess& process, const SampleRequest& request,
                      const std::vector<std::size_t>& documents, const Expected& expected);

// Makes one pass in the engine's process itself, so that later samples inherit the caches that the
// engine fills as it parses.
std::optional<Failure> warm_process(EngineProcess& process, const SampleRequest& request,
                                    const std::vector<std::size_t>& documents);

// Times building the engine from the grammar and its lexer DFA, with an empty compile cache.
Sample sample_building(const Language& language, const SampleRequest& request);

}  // namespace parsebench
