#include "bench/measure/resume.hpp"

#include <algorithm>

namespace parsebench {
namespace {

// An unfinished comparison needs no check, because it restarts if its input has changed.
bool input_has_changed(const Task& task, const Comparison& comparison) {
  if (!comparison.complete || !task.source_hash) return false;
  // If `source_hash` is missing it equals `hash`, unless a note says that files were left out.
  const bool hash_is_enough = comparison.source_hash.empty() && comparison.notes.empty();
  const std::string& before = hash_is_enough ? comparison.hash : comparison.source_hash;
  return !before.empty() && before != task.source_hash();
}

}  // namespace

std::string why_not_resumable(const Plan& plan, const Results& now, const Results& earlier) {
  const MachineDifferences changed = differences(earlier.machine, now.machine);
  if (!changed.hardware.empty()) return "it is from another machine (" + changed.hardware[0] + ")";
  if (!changed.software.empty()) return "it is from another build (" + changed.software[0] + ")";
  const std::string option = differing_option(earlier.settings, now.settings);
  if (!option.empty()) return "it has other settings (" + option + ")";
  if (earlier.shards != now.shards || earlier.shard_count != now.shard_count)
    return "it is another shard";
  if (earlier.experiments != now.experiments) return "it has other experiments";
  const auto same_name = [](const auto& a, const auto& b) { return a.name == b.name; };
  if (!std::equal(now.engines.begin(), now.engines.end(), earlier.engines.begin(),
                  earlier.engines.end(), same_name)) {
    return "it has other engines";
  }
  for (const Comparison& comparison : earlier.comparisons) {
    const Subject& subject = comparison.subject;
    const auto position = plan.positions.find(subject);
    if (position == plan.positions.end())
      return "it has " + subject.title() + ", which is not part of this run";
    const Task& task = plan.tasks[position->second];
    if (task.grammar_hash != comparison.grammar_hash)
      return "the grammar " + subject.grammar + " has changed";
    if (input_has_changed(task, comparison))
      return "the input " + subject.input + " has changed since it was timed";
  }
  // An unsharded run may gain inputs. In a shard, new inputs would move tasks to other shards.
  const bool is_fixed = now.shard_count > 0 || !now.experiments.empty();
  if (is_fixed && !earlier.plan_hash.empty() && earlier.plan_hash != now.plan_hash)
    return "it was planned with other grammars, inputs or rounds";
  return {};
}

}  // namespace parsebench
