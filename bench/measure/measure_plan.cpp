#include "bench/measure/measure_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "bench/measure/resume.hpp"
#include "bench/measure/time_left.hpp"
#include "bench/worker/interruption.hpp"
#include "engines/registry.hpp"

namespace parsebench {
namespace {

using Clock = std::chrono::steady_clock;

Results empty_results(const Plan& plan, Shard shard) {
  Results results{time_stamp(), this_machine(plan.engines), plan.settings};
  for (const Engine* engine : plan.engines) results.engines.push_back(record_of(engine->info()));
  results.experiments = plan.experiments;
  results.plan_hash = plan.hash();
  if (shard.count > 1) {
    results.shards = {shard.index};
    results.shard_count = shard.count;
  }
  return results;
}

void report_problems(const Comparison& comparison, const Progress& progress) {
  for (const std::string& line : comparison.notes) progress("  " + line);
  if (!comparison.agree) progress(comparison.disagreement);
  for (const Cell& cell : comparison.cells) {
    if (cell.status != Status::limit && cell.status != Status::crashed) continue;
    progress(fmt::format("  {} (on {}): {}: {}", cell.engine, cell.workload, name_of(cell.status),
                         cell.reason));
  }
}

// A save writes the whole file, so saving after every task would take quadratic time. After the
// first few tasks, saves are spaced so that they take at most 5% of the time.
class Saver {
 public:
  Saver(Results& results, ResultsFolder& folder) : results_(results), folder_(folder) {}

  void round_done() {
    has_unsaved_ = true;
    if (is_affordable() && Clock::now() - saved_ > std::chrono::seconds(2)) save();
  }

  void task_done() {
    constexpr std::size_t kFewComparisons = 32;
    has_unsaved_ = true;
    if (results_.comparisons.size() <= kFewComparisons || is_affordable()) save();
  }

  // Called when a run is cut short. An unfinished round is dropped, because ratios pair the samples
  // of a round and assume that they were taken together.
  void save_finished_rounds() {
    if (!has_unsaved_) return;
    std::erase_if(results_.comparisons,
                  [](const Comparison& one) { return !one.complete && one.rounds_done == 0; });
    for (Comparison& comparison : results_.comparisons) {
      if (comparison.complete) continue;
      for (Cell& cell : comparison.cells)
        cell.samples_ns.resize(
            std::min<std::size_t>(cell.samples_ns.size(), comparison.rounds_done));
    }
    save();
  }

 private:
  bool is_affordable() const { return Clock::now() - saved_ > 20 * cost_; }

  void save() {
    const Clock::time_point start = Clock::now();
    has_unsaved_ = false;  // a save that fails is not tried again
    folder_.save(results_, {});
    saved_ = Clock::now();
    cost_ = saved_ - start;
  }

  Results& results_;
  ResultsFolder& folder_;
  bool has_unsaved_ = false;
  Clock::time_point saved_ = Clock::now();
  Clock::duration cost_{};
};

void measure_tasks(const Plan& plan, Shard shard, std::vector<Comparison>& comparisons,
                   const Recorder& recorder, Saver& saver) {
  std::map<Subject, std::size_t> earlier;
  for (const Comparison& comparison : comparisons)
    earlier.emplace(comparison.subject, earlier.size());
  std::size_t remaining = 0;
  for (std::size_t position = shard.index - 1; position < plan.tasks.size();
       position += shard.count) {
    const auto begun = earlier.find(plan.tasks[position].subject);
    if (begun == earlier.end() || !comparisons[begun->second].complete) ++remaining;
  }
  TimeLeft time_left;
  const Clock::time_point start = Clock::now();
  for (std::size_t position = shard.index - 1; position < plan.tasks.size();
       position += shard.count) {
    stop_if_interrupted();
    const Task& task = plan.tasks[position];
    const auto begun = earlier.find(task.subject);
    Comparison& comparison = begun != earlier.end()
                                 ? comparisons[begun->second]
                                 : comparisons.emplace_back(Comparison{task.subject});
    if (comparison.cells.empty()) comparison.complete = false;  // its corpus may be there now
    const auto seconds =
        std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start).count();
    const std::string estimate = time_left.is_known() && remaining > 0
                                     ? ", " + show_time_left(time_left.seconds_for(remaining))
                                     : "";
    recorder.progress(fmt::format("[{}/{} {}:{:02}{}] {}{}", position + 1, plan.tasks.size(),
                                  seconds / 60, seconds % 60, estimate, task.subject.title(),
                                  comparison.complete ? ": done before" : ""));
    if (comparison.complete) continue;
    comparison.position = position;
    comparison.grammar_hash = task.grammar_hash;
    const Clock::time_point task_start = Clock::now();
    task.measure(comparison, recorder);
    --remaining;
    if (!comparison.cells.empty())
      time_left.step_took(std::chrono::duration<double>(Clock::now() - task_start).count());
    comparison.complete = true;
    report_problems(comparison, recorder.progress);
    if (comparison.cells.empty() && comparison.origin.empty() && begun == earlier.end()) {
      comparisons.pop_back();
    } else {
      saver.task_done();
    }
  }
}

}  // namespace

Results measure_plan(const Plan& plan, Shard shard, ResultsFolder& folder,
                     const Progress& progress) {
  Results results = empty_results(plan, shard);
  if (const std::optional<Results>& earlier = folder.earlier()) {
    const std::string reason = why_not_resumable(plan, results, *earlier);
    if (!reason.empty())
      throw InputError(
          fmt::format("{}: cannot resume: {}", folder.results_file().string(), reason));
    results.created = earlier->created;
    results.comparisons = earlier->comparisons;
  }
  Saver saver(results, folder);
  const DeferredSignals deferred;
  try {
    measure_tasks(plan, shard, results.comparisons,
                  {folder.log(), progress, [&] { saver.round_done(); }}, saver);
  } catch (...) {
    saver.save_finished_rounds();
    throw;
  }
  results.complete = true;
  folder.save(results, {});
  return results;
}

}  // namespace parsebench
