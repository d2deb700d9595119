// Runs engines on inputs and collects their answers. Each engine is built and run in a worker
// process, which parses one input after another and is restarted if it dies.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "bench/worker/worker.hpp"
#include "bench/workload.hpp"

namespace parsebench {

// Receives a line of progress for standard error.
using Progress = std::function<void(const std::string&)>;

struct Answer {
  Status status = Status::rejected;
  bool ambiguous = false;
  std::size_t error_offset = Outcome::kUnknown;  // in bytes, under either workload
  std::vector<Reduction> reductions{};
  std::string reason{};  // why the engine neither accepted nor rejected

  bool is_verdict() const { return status == Status::accepted || status == Status::rejected; }
  friend bool operator==(const Answer&, const Answer&) = default;
};

// One engine under one parsing workload.
struct TestedEngine {
  const Engine* engine;
  Workload workload;
  bool exact_error = false;  // as in EngineInfo, but for this grammar; set once it is built

  const EngineInfo& info() const { return engine->info(); }
  bool is_yardstick() const { return info().role == EngineInfo::Role::yardstick; }
};

// The answers to one input, indexed like Verdicts::tested_engines. Equal answers are stored once.
class Answers {
 public:
  explicit Answers(std::size_t count) : choices_(count) {}

  void set(std::size_t index, const Answer& answer);
  const Answer& operator[](std::size_t index) const { return distinct_[choices_[index]]; }

 private:
  std::vector<Answer> distinct_;
  std::vector<std::uint16_t> choices_;
};

struct Verdicts {
  std::vector<TestedEngine> tested_engines;  // by engine, then workload
  std::vector<Answers> answers;              // by input
  std::vector<bool> built;                   // by tested engine: whether it could be built
};

struct CheckOptions {
  std::vector<Workload> workloads = default_workloads();
  Limits limits{};
  // If set, the inputs share one time limit, and an engine that fails on one input skips the rest.
  bool as_one_input = false;
};

Verdicts ask_engines(const Language& language, const std::vector<const Engine*>& engines,
                     std::span<const Document> documents, const CheckOptions& options);

// Builds each engine once, on all cores, so that later builds find their code in the cache. An
// engine's own failure is ignored here, but a fault such as a full disk throws InputError.
void warm_engines(const Language& language, const std::vector<const Engine*>& engines,
                  const Limits& limits, const Progress& progress);

}  // namespace parsebench
