#include "bench/check/engine_process.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "bench/machine.hpp"

namespace parsebench {

EngineProcess::EngineProcess(const Language& language, const Engine& engine,
                             std::span<const Document> documents, std::size_t memory_bytes)
    : built_{language, engine, documents},
      memory_bytes_(memory_bytes),
      server_([this](Channel& channel, const Messages& request) { return serve(channel, request); },
              memory_bytes) {}

void EngineProcess::start_in_fork(EngineTask task, Messages arguments) {
  start(task, true, std::move(arguments));
}

void EngineProcess::start_in_place(EngineTask task, Messages arguments) {
  start(task, false, std::move(arguments));
}

void EngineProcess::start(EngineTask task, bool in_fork, Messages arguments) {
  arguments.insert(arguments.begin(), {to_message(task), to_message(in_fork)});
  server_.ask(arguments);
}

WorkerResult EngineProcess::serve(Channel& channel, const Messages& request) {
  if (!built_.parser) built_.parser = built_.engine.build(built_.language);
  const Job job = [&](Channel& own_channel) {
    from_message<EngineTask>(request[0])(own_channel, built_, std::span(request).subspan(2));
  };
  if (from_message<bool>(request[1])) return run_worker(job, memory_bytes_);
  job(channel);
  return {};
}

EngineProcesses::EngineProcesses(const Language& language,
                                 const std::vector<const Engine*>& engines,
                                 std::span<const Document> documents, const Limits& limits,
                                 const Progress& progress)
    : language_(language), documents_(documents) {
  using Clock = std::chrono::steady_clock;
  constexpr std::size_t kBytesForACompiler = std::size_t{3} << 29;
  for (const Engine* engine : engines)
    processes_.emplace_back(language, *engine, documents, limits.memory_bytes);
  std::vector<std::optional<Clock::time_point>> started(size());
  const auto start = [&](std::size_t engine) {
    if (started[engine]) return false;
    started[engine] = Clock::now();
    processes_[engine].start_in_place([](Channel&, BuiltEngine&, std::span<const std::string>) {},
                                      {});
    return true;
  };
  const auto finished = [&](std::size_t engine, const WorkerResult& result) {
    if (result.failure && result.bad_input) throw InputError(result.failure->reason);
    processes_[engine].build_failure = result.failure;
    const std::chrono::duration<double> took = Clock::now() - started[engine].value();
    if (progress && !result.failure && took.count() > 0.5) {
      progress(fmt::format("{}: built {} in {:.1f} s", language.grammar.name,
                           engines[engine]->info().name, took.count()));
    }
  };
  run(std::clamp<std::size_t>(usable_memory_bytes() / kBytesForACompiler, 1, usable_cores()), start,
      finished);
}

void EngineProcesses::run(std::size_t at_once, const std::function<bool(std::size_t)>& start,
                          const std::function<void(std::size_t, const WorkerResult&)>& finished) {
  std::vector<std::size_t> busy;
  // Library engines are the slowest and come last in the list, so they are started first.
  for (std::size_t waiting = size();;) {
    while (waiting > 0 && busy.size() < at_once) {
      if (start(--waiting)) busy.push_back(waiting);
    }
    if (busy.empty()) return;
    std::vector<Server*> servers;
    servers.reserve(busy.size());
    for (const std::size_t engine : busy) servers.push_back(&processes_[engine].server());
    const std::size_t engine = busy[Server::wait_for_any(servers)];
    finished(engine, processes_[engine].server().reply());
    if (!start(engine)) std::erase(busy, engine);
  }
}

}  // namespace parsebench
