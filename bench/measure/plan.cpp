#include "bench/measure/plan.hpp"

#include <fmt/format.h>

#include "system/native/sha256.hpp"
#include "theory/read/write_grammar.hpp"

namespace parsebench {

std::string recipe_of(const ComparisonSetup& setup) {
  const Sampling& sampling = setup.sampling;
  std::string recipe = fmt::format("{} or {} rounds of {} s", sampling.rounds,
                                   sampling.rounds_if_slow, sampling.min_time_s);
  for (const Workload& workload : setup.workloads) recipe.append(" ").append(workload.name);
  for (const Engine* engine : setup.engines) recipe.append(" ").append(engine->info().name);
  return recipe;
}

void Plan::add(Task task) {
  const auto [position, is_new] = positions.emplace(task.subject, tasks.size());
  if (is_new) return tasks.push_back(std::move(task));
  const Task& existing = tasks[position->second];
  if (existing.grammar_hash == task.grammar_hash && existing.recipe == task.recipe) return;
  throw InputError(fmt::format(
      "'{}' is measured earlier too, with a different grammar, input, engines, workloads or timing "
      "settings; join the two blocks, or distinguish them by a parameter under \"vary\"",
      task.subject.title()));
}

void Plan::add(Subject subject, const std::shared_ptr<const Language>& language,
               const ComparisonSetup& setup, const std::vector<CorpusSource>& corpora) {
  const std::string grammar_hash = sha256(write_grammar(language->grammar));
  ComparisonSetup parsing = setup;
  if (std::erase(parsing.workloads, kBuildWorkload) > 0) {
    ComparisonSetup building = setup;
    building.workloads = {kBuildWorkload};
    subject.input = "none";
    add({subject, grammar_hash, recipe_of(building),
         [language, building](Comparison& comparison, const Recorder& recorder) {
           measure_building(*language, building, comparison, recorder);
         }});
  }
  if (parsing.workloads.empty()) return;
  for (const CorpusSource& source : corpora) {
    subject.input = source.name;
    Task task{subject, grammar_hash, recipe_of(parsing) + " on " + source.recipe,
              [language, parsing, source](Comparison& comparison, const Recorder& recorder) {
                Corpus corpus = source.load(*language);
                if (corpus.documents.empty()) {
                  comparison = {.subject = comparison.subject,
                                .origin = corpus.origin,
                                .grammar_hash = comparison.grammar_hash,
                                .position = comparison.position};
                  return recorder.progress("  left out: " + corpus.origin);
                }
                for (const std::string& warning : corpus.warnings)
                  recorder.progress("  " + warning);
                measure_parsing(*language, parsing, corpus, comparison, recorder);
              }};
    if (source.reads_files)
      task.source_hash = [language, source] { return corpus_hash(source.load(*language)); };
    add(std::move(task));
  }
}

std::string Plan::hash() const {
  std::string lines;
  for (const Task& task : tasks)
    lines += fmt::format("{}\n{}\n{}\n", task.subject.title(), task.grammar_hash, task.recipe);
  return sha256(lines);
}

}  // namespace parsebench
