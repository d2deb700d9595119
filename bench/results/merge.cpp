#include "bench/results/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace parsebench {
namespace {

// `so_far` holds the settings of all earlier parts, because the first part may lack some of them.
void check_compatible(const Results& first, const Results& so_far, const Results& part) {
  const auto refuse = [&](std::string_view what) {
    throw InputError(fmt::format("{} and {} cannot be merged: they have different {}", first.path,
                                 part.path, what));
  };
  const std::string option = differing_option(so_far.settings, part.settings);
  if (!option.empty()) refuse("settings (" + option + ")");
  if (first.shard_count != part.shard_count) refuse("numbers of shards");
  if (first.experiments.empty() != part.experiments.empty())
    refuse("kinds (one is a run and the other a study)");
  if (part.shard_count == 0) return;
  if (first.experiments != part.experiments) refuse("experiments");
  if (!so_far.plan_hash.empty() && !part.plan_hash.empty() && so_far.plan_hash != part.plan_hash)
    refuse("grammars, inputs, engines or rounds, so they are not shards of one run");
}

void add_comparison(Results& merged, std::map<Subject, std::size_t>& indices, Comparison added,
                    const std::string& path) {
  const auto [known, is_new] = indices.emplace(added.subject, indices.size());
  const auto existing = merged.comparisons.begin() + static_cast<std::ptrdiff_t>(known->second);
  if (is_new) {
    merged.comparisons.push_back(std::move(added));
  } else if (!existing->complete) {
    if (added.complete || added.rounds_done > existing->rounds_done) *existing = std::move(added);
  } else if (added.complete && added.cells != existing->cells) {
    throw InputError(
        fmt::format("{}: {} is in an earlier file too, with other measurements (`parsebench "
                    "compare` shows how they differ)",
                    path, added.subject.title()));
  }
}

}  // namespace

Merged merge_results(const std::vector<Results>& parts) {
  const Results& first = parts.at(0);
  Merged merged{{first.created, first.machine, first.settings}, {}};
  Results& results = merged.results;
  results.complete = true;
  std::set<std::uint64_t> shards;
  std::map<Subject, std::size_t> indices;
  for (const Results& part : parts) {
    check_compatible(first, results, part);
    if (!results.settings.k) results.settings.k = part.settings.k;
    if (!results.settings.budget) results.settings.budget = part.settings.budget;
    if (part.shard_count > 0 && results.plan_hash.empty()) results.plan_hash = part.plan_hash;
    const MachineDifferences changed = differences(first.machine, part.machine);
    for (const auto& lines : {changed.hardware, changed.software}) {
      for (const std::string& line : lines)
        merged.warnings.push_back(
            fmt::format("{} and {} differ in {}", first.path, part.path, line));
    }
    if (!part.complete) merged.warnings.push_back(part.path + " is unfinished");
    results.complete = results.complete && part.complete;
    results.created = std::min(results.created, part.created);
    results.machine.libraries.insert(part.machine.libraries.begin(), part.machine.libraries.end());
    shards.insert(part.shards.begin(), part.shards.end());
    for (const EngineRecord& engine : part.engines) {
      if (results.engine(engine.name) == nullptr) results.engines.push_back(engine);
    }
    for (const std::string& experiment : part.experiments) {
      if (std::count(results.experiments.begin(), results.experiments.end(), experiment) == 0)
        results.experiments.push_back(experiment);
    }
    for (Comparison comparison : part.comparisons) {
      if (!changed.hardware.empty() && comparison.machine.empty()) {
        comparison.machine = part.machine.processor + ", " + part.machine.system;
      }
      add_comparison(results, indices, std::move(comparison), part.path);
    }
  }
  const std::uint64_t count = first.shard_count;
  if (count == 0) return merged;
  std::stable_sort(
      results.comparisons.begin(), results.comparisons.end(),
      [](const Comparison& a, const Comparison& b) { return a.position < b.position; });
  if (shards.size() < count) {
    results.shards.assign(shards.begin(), shards.end());
    results.shard_count = count;
    std::uint64_t missing = 1;
    while (shards.contains(missing)) ++missing;
    merged.warnings.push_back(fmt::format("{} of {} shards are missing, the first of them {}/{}",
                                          count - shards.size(), count, missing, count));
  }
  return merged;
}

}  // namespace parsebench
