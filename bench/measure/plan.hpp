// A run or a study as a list of comparisons to make.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "bench/measure/measure_comparison.hpp"

namespace parsebench {

struct Task {
  Subject subject;
  std::string grammar_hash;
  std::string recipe;  // how it is measured, in words that are the same on every machine
  // Leaves the comparison without cells if there is nothing to measure on this machine.
  std::function<void(Comparison&, const Recorder&)> measure;
  // If the input is read from files: their corpus_hash() now. Not for a task that is to be
  // measured.
  std::function<std::string()> source_hash{};
};

struct Plan {
  Settings settings;
  std::vector<const Engine*> engines;
  std::vector<std::string> experiments{};
  std::vector<Task> tasks{};
  std::map<Subject, std::size_t> positions{};  // in `tasks`

  // The same task twice counts once. Throws InputError if another task has its subject.
  void add(Task task);
  // A task for the parsing workloads on each corpus, and one for `build`, as `setup` has them.
  // `subject` lacks only its input.
  void add(Subject subject, const std::shared_ptr<const Language>& language,
           const ComparisonSetup& setup, const std::vector<CorpusSource>& corpora);

  // Equal for the shards of one run, wherever they are measured.
  std::string hash() const;
};

// Limits are no part of it: they may fit the machine, and be raised on resuming.
std::string recipe_of(const ComparisonSetup& setup);

}  // namespace parsebench
