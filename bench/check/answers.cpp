#include "bench/check/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "bench/machine.hpp"
#include "system/guarded_memory.hpp"

namespace parsebench {
namespace {

// Once the engine is built, the worker sends one message: whether the engine reports exact errors.
// It then sends two messages for each input: the outcome and the reductions.
Job answer_job(const Language& language, TestedEngine tested, std::span<const Document> documents,
               const CheckOptions& options) {
  return [&language, tested, documents, &options](Channel& channel) {
    const bool on_tokens = tested.workload.start == Workload::Start::tokens;
    if (on_tokens && !tested.info().reads_tokens) {
      throw NotApplicable("it reads text, not tokens");
    }
    const GuardedMemory output(reservable(kOutputBytes));
    const std::unique_ptr<Parser> parser = tested.engine->build(language);
    channel.send_value(tested.info().exact_error && !parser->waives_exact_error());
    channel.set_time_limit(options.limits.seconds);
    for (const Document& document : documents) {
      if (!options.as_one_input) channel.set_time_limit(options.limits.seconds);
      if (on_tokens) parser->preload(document.tokens.span());
      Outcome outcome = tested.workload.parse(*parser, document, output.as<Reduction>());
      if (on_tokens && outcome.error_at != Outcome::kUnknown) {
        outcome.error_at =
            token_span(*language.lexer, document.input.text(), outcome.error_at).begin;
      }
      if (outcome.status != Status::accepted || tested.is_yardstick()) outcome.reductions = 0;
      channel.send_value(outcome);
      channel.send({output.as<char>(), outcome.reductions * sizeof(Reduction)});
    }
  };
}

Answer read_answer(const Outcome& outcome, const std::string& bytes) {
  Answer answer{outcome.status, outcome.ambiguous};
  if (outcome.status == Status::rejected) answer.error_offset = outcome.error_at;
  if (!answer.is_verdict())
    answer.reason = outcome.ambiguous ? "it finds more than one derivation, and cannot choose"
                                      : "it gave up on this input";
  answer.reductions.resize(bytes.size() / sizeof(Reduction));
  bytes.copy(reinterpret_cast<char*>(answer.reductions.data()), bytes.size());
  return answer;
}

}  // namespace

void Answers::set(std::size_t index, const Answer& answer) {
  const auto found = std::find(distinct_.begin(), distinct_.end(), answer);
  choices_[index] = static_cast<std::uint16_t>(found - distinct_.begin());
  if (found == distinct_.end()) distinct_.push_back(answer);
}

Verdicts ask_engines(const Language& language, const std::vector<const Engine*>& engines,
                     std::span<const Document> documents, const CheckOptions& options) {
  Verdicts verdicts;
  std::vector<Job> jobs;
  for (const Engine* engine : engines) {
    for (const Workload& workload : options.workloads) {
      verdicts.tested_engines.push_back({engine, workload});
      jobs.push_back(answer_job(language, verdicts.tested_engines.back(), documents, options));
    }
  }
  verdicts.answers.assign(documents.size(), Answers(jobs.size()));
  verdicts.built.resize(jobs.size());
  std::vector<std::size_t> answered(jobs.size());
  const auto finished = [&](std::size_t index, const WorkerResult& result) {
    std::size_t& next = answered[index];
    for (std::size_t i = 1; i + 1 < result.messages.size(); i += 2) {
      verdicts.answers[next++].set(index,
                                   read_answer(result.value<Outcome>(i), result.messages[i + 1]));
    }
    const bool built = !result.messages.empty();
    if (built) {
      verdicts.built[index] = true;
      verdicts.tested_engines[index].exact_error = result.value<bool>(0);
    }
    if (!result.failure || next == documents.size()) return Job();
    if (result.bad_input && !built) throw InputError(result.failure->reason);
    const Answer failed{.status = result.failure->status, .reason = result.failure->reason};
    const std::size_t end = built && !options.as_one_input ? next + 1 : documents.size();
    for (; next < end; ++next) verdicts.answers[next].set(index, failed);
    if (next == documents.size()) return Job();
    return answer_job(language, verdicts.tested_engines[index], documents.subspan(next), options);
  };
  run_workers(jobs, std::min<std::size_t>(usable_cores(), 2), options.limits.memory_bytes,
              finished);
  return verdicts;
}

void warm_engines(const Language& language, const std::vector<const Engine*>& engines,
                  const Limits& limits, const Progress& progress) {
  using Clock = std::chrono::steady_clock;
  constexpr std::size_t kBytesForACompiler = std::size_t{3} << 29;
  // Library engines compile slowest and come last in the list, so they are started first.
  std::vector<Job> jobs;
  for (auto engine = engines.rbegin(); engine != engines.rend(); ++engine) {
    jobs.emplace_back([&language, engine](Channel& channel) {
      const Clock::time_point start = Clock::now();
      (*engine)->build(language);
      channel.send_value(std::chrono::duration<double>(Clock::now() - start).count());
    });
  }
  const std::size_t at_once =
      std::clamp<std::size_t>(usable_memory_bytes() / kBytesForACompiler, 1, usable_cores());
  run_workers(jobs, at_once, limits.memory_bytes, [&](std::size_t job, const WorkerResult& result) {
    const std::size_t engine = engines.size() - 1 - job;
    if (result.failure && result.bad_input) throw InputError(result.failure->reason);
    if (!result.failure && result.value<double>(0) > 0.5) {
      progress(fmt::format("{}: built {} in {:.1f} s", language.grammar.name,
                           engines[engine]->info().name, result.value<double>(0)));
    }
    return Job();
  });
}

}  // namespace parsebench
