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
  std::string recipe;  // describes how it is measured; the same on every machine
  // Leaves the comparison without cells if there is nothing to measure on this machine.
  std::function<void(Comparison&, const Recorder&)> measure;
  // Set if the input comes from files, and returns their current corpus_hash(). Loading may consume
  // the corpus, so do not call this on a task that will be measured.
  std::function<std::string()> source_hash{};
};

struct Plan {
  Settings settings;
  std::vector<const Engine*> engines;
  std::vector<std::string> experiments{};
  std::vector<Task> tasks{};
  std::map<Subject, std::size_t> positions{};  // each subject's index in `tasks`

  // Ignores an exact duplicate. Throws InputError if a different task has the same subject.
  void add(Task task);
  // Adds a task for each corpus if `setup` has parsing workloads, and one task if it has `build`.
  // This function fills in `subject.input`.
  void add(Subject subject, const std::shared_ptr<const Language>& language,
           const ComparisonSetup& setup, const std::vector<CorpusSource>& corpora);

  // The hash is the same for all shards of one run, on any machine.
  std::string hash() const;
};

// The recipe omits the limits, because they may depend on the machine or be raised on resuming.
std::string recipe_of(const ComparisonSetup& setup);

}  // namespace parsebench
