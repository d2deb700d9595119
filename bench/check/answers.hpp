// Asks engines what they make of inputs. Each engine is built and run in a worker process, which
// takes input after input and is started again after a death.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/worker/worker.hpp"
#include "bench/workload.hpp"

namespace parsebench {

// Takes a line for standard error.
using Progress = std::function<void(const std::string&)>;

struct Answer {
  Status status = Status::rejected;
  bool ambiguous = false;
  std::size_t error_offset = Outcome::kUnknown;  // in bytes, under either workload
  std::vector<Reduction> reductions{};
  std::string reason{};  // where there is no verdict

  bool is_verdict() const { return status == Status::accepted || status == Status::rejected; }
  friend bool operator==(const Answer&, const Answer&) = default;
};

// One engine under one parsing workload.
struct TestedEngine {
  const Engine* engine;
  Workload workload;
  bool exact_error = false;  // its parser for this grammar promises it; known once that is built

  const EngineInfo& info() const { return engine->info(); }
  bool is_yardstick() const { return info().role == EngineInfo::Role::yardstick; }
};

// The answers to one input. Equal answers are kept once.
class Answers {
 public:
  explicit Answers(std::size_t tested_engines) : choices_(tested_engines) {}

  void set(std::size_t tested, const Answer& answer);
  const Answer& operator[](std::size_t tested) const { return distinct_[choices_[tested]]; }

 private:
  std::vector<Answer> distinct_;
  std::vector<std::uint16_t> choices_;
};

struct Verdicts {
  std::vector<TestedEngine> tested_engines;  // by engine, then workload
  std::vector<Answers> answers;              // by input
  std::vector<bool> built;                   // by tested
};

struct CheckOptions {
  std::vector<Workload> workloads = default_workloads();
  Limits limits{};
  // The inputs count as one: they share the time limit, and an tested that fails on one is not
  // asked about the rest.
  bool as_one = false;
};

Verdicts ask_engines(const Language& language, const std::vector<const Engine*>& engines,
                     std::span<const Document> documents, const CheckOptions& options);

// Builds each engine once, on all cores, so that later builds find their code in the cache.
// Gives, by engine, why it cannot be built. Throws InputError if the fault is not the engine's.
std::vector<std::optional<Failure>> warm_engines(const Language& language,
                                                 const std::vector<const Engine*>& engines,
                                                 const Limits& limits, const Progress& progress);

}  // namespace parsebench
