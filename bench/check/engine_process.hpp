// Each engine is built once, in a process of its own. The cross-check and every sample then run in
// a fresh fork of that process, so a crash or a hang in one of them loses nothing that was built.
#pragma once

#include <deque>
#include <functional>
#include <span>

#include "bench/worker/server.hpp"
#include "bench/workload.hpp"

namespace parsebench {

// Receives a line of progress for standard error.
using Progress = std::function<void(const std::string&)>;

// What an engine's process holds.
struct BuiltEngine {
  const Language& language;
  const Engine& engine;
  std::span<const Document> documents;
  std::unique_ptr<Parser> parser{};
  bool has_parsed = false;
  bool has_preloaded = false;
};

// A task is a plain function, because its address is the same in a fork. The process started before
// the task was chosen, so whatever else the task needs must come in `arguments`.
using EngineTask = void (*)(Channel&, BuiltEngine&, std::span<const std::string> arguments);

class EngineProcess {
 public:
  EngineProcess(const Language& language, const Engine& engine, std::span<const Document> documents,
                std::size_t memory_bytes);
  EngineProcess(const EngineProcess&) = delete;
  EngineProcess& operator=(const EngineProcess&) = delete;

  // Both functions start a task, whose result is server().reply(). If the process is not running,
  // they start it and build the engine first.
  void start_in_fork(EngineTask task, Messages arguments);
  // Later forks inherit what this task changes. It can send no messages.
  void start_in_place(EngineTask task, Messages arguments);

  Server& server() { return server_; }
  const Engine& engine() const { return built_.engine; }

  std::optional<Failure> build_failure;

 private:
  void start(EngineTask task, bool in_fork, Messages arguments);
  WorkerResult serve(Channel& channel, const Messages& request);

  BuiltEngine built_;  // only the process's copy has a parser
  std::size_t memory_bytes_;
  Server server_;
};

// The processes of several engines, on the same documents. The documents must not move or change.
class EngineProcesses {
 public:
  // Builds the engines, on all cores. An engine's own failure becomes its `build_failure`, but a
  // fault such as a full disk throws InputError.
  EngineProcesses(const Language& language, const std::vector<const Engine*>& engines,
                  std::span<const Document> documents, const Limits& limits,
                  const Progress& progress = {});

  std::size_t size() const { return processes_.size(); }
  EngineProcess& operator[](std::size_t engine) { return processes_[engine]; }
  const Language& language() const { return language_; }
  std::span<const Document> documents() const { return documents_; }

  // Keeps up to `at_once` engines busy. `start` starts an engine's next task, or returns false if
  // it has none left. `finished` receives the result of each task.
  void run(std::size_t at_once, const std::function<bool(std::size_t engine)>& start,
           const std::function<void(std::size_t engine, const WorkerResult&)>& finished);

 private:
  const Language& language_;
  std::span<const Document> documents_;
  std::deque<EngineProcess> processes_;
};

}  // namespace parsebench
