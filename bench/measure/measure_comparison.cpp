#include "bench/measure/measure_comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "bench/check/cross_check.hpp"
#include "bench/measure/sample.hpp"
#include "engines/registry.hpp"

namespace parsebench {
namespace {

// The cells to time, each as its index in Comparison::cells and its engine.
using TimedCells = std::vector<std::pair<std::size_t, TestedEngine>>;

std::string benchmark_name(const Subject& subject, const Cell& cell) {
  std::string name = subject.experiment.empty() ? "" : subject.experiment + "/";
  name += fmt::format("{}/{}/{}/{}", subject.grammar, subject.input, cell.workload, cell.engine);
  for (const auto& [key, value] : subject.parameters) name += fmt::format("/{}:{}", key, value);
  std::erase(name, '"');
  return name;
}

std::uint64_t rounds_due(const Cell& cell, const Sampling& sampling) {
  if (cell.metrics.contains("compile_ns")) return 1;
  return cell.timed() && cell.samples_ns[0] > Sampling::kSlowPassNs ? sampling.rounds_if_slow
                                                                    : sampling.rounds;
}

void discard_times(Comparison& comparison, const std::string& disagreement) {
  comparison.agree = false;
  comparison.disagreement = disagreement;
  for (Cell& cell : comparison.cells) {
    cell.samples_ns.clear();
    cell.samples_before_failure_ns.clear();
    if (cell.reason.empty()) cell.reason = "not timed: the engines disagree on this input";
  }
}

void record_failure(const Failure& failure, Cell& cell) {
  cell.status = failure.status;
  cell.reason = cell.timed()
                    ? fmt::format("in round {}: {}", cell.samples_ns.size() + 1, failure.reason)
                    : failure.reason;
  cell.samples_before_failure_ns = std::exchange(cell.samples_ns, {});
}

void run_rounds(TimedCells timed_cells, const Sampling& sampling, Comparison& comparison,
                const Recorder& recorder, const std::function<Sample(const SampleRequest&)>& take) {
  prepare_timer();
  for (std::uint64_t round = comparison.rounds_done; round < sampling.rounds; ++round) {
    Random random(round);
    random.shuffle(timed_cells);
    for (const auto& [index, tested] : timed_cells) {
      Cell& cell = comparison.cells[index];
      const bool has_failed = !cell.reason.empty();
      if (has_failed || cell.samples_ns.size() != round || round >= rounds_due(cell, sampling))
        continue;
      const TimerRequest timer{benchmark_name(comparison.subject, cell), sampling.min_time_s,
                               comparison.bytes, comparison.tokens};
      const Sample sample = take({tested, timer, sampling.limits, round == 0, random.next()});
      if (sample.failure) {
        record_failure(*sample.failure, cell);
        continue;
      }
      if (!sample.output_matches) {
        discard_times(
            comparison,
            fmt::format(
                "{} (on {}) gave a different answer in timing round {} than in the cross-check",
                cell.engine, cell.workload, round + 1));
        return;
      }
      cell.samples_ns.push_back(sample.reading.ns_per_pass);
      cell.peak_bytes = std::max(cell.peak_bytes, sample.peak_bytes);
      cell.metrics.insert(sample.metrics.begin(), sample.metrics.end());
      recorder.log.add(sample.reading.report);
    }
    comparison.rounds_done = round + 1;
    recorder.round_done();
  }
}

// Records the disagreements and notes of the cross-check. Returns the documents to time.
std::vector<std::size_t> record_cross_check(const CrossCheck& check, Status verdict,
                                            Comparison& comparison) {
  std::vector<std::size_t> kept;
  std::vector<std::size_t> dropped;
  for (std::size_t i = 0; i < check.documents().size(); ++i) {
    const Agreement& agreement = check.agreement(i);
    const bool is_unwanted = agreement.common != nullptr && agreement.common->status != verdict;
    (is_unwanted ? dropped : kept).push_back(i);
    if (comparison.disagreement.empty()) comparison.disagreement = agreement.disagreement;
    if (comparison.notes.empty() && !agreement.notes.empty()) {
      comparison.notes = {check.documents()[i].input.path() + ": " + agreement.notes[0]};
    }
  }
  comparison.agree = comparison.disagreement.empty();
  if (dropped.empty()) return kept;
  const Answer& answer = *check.agreement(dropped[0]).common;
  const Input& input = check.documents()[dropped[0]].input;
  comparison.notes.push_back(fmt::format(
      "{}: {} by the engines, and so not timed{}",
      answer.error_offset == Outcome::kUnknown ? input.path() : input.place(answer.error_offset),
      name_of(answer.status),
      dropped.size() == 1 ? ""
                          : fmt::format("; this applies to {} of the {} files", dropped.size(),
                                        check.documents().size())));
  return kept.empty() ? dropped : kept;
}

// The cell gets the status `verdict` and no reason only if the engine gave it on every document.
Cell checked_cell(const CrossCheck& check, std::size_t index, const std::vector<std::size_t>& kept,
                  Status verdict) {
  const TestedEngine& tested = check.verdicts().tested_engines[index];
  Cell cell{std::string(tested.workload.name), tested.info().name, verdict};
  std::uint64_t hash = 0;
  for (const std::size_t i : kept) {
    const Answer& answer = check.verdicts().answers[i][index];
    if (answer.status != verdict) {
      cell.status = answer.status;
      cell.reason = answer.is_verdict()
                        ? fmt::format("not timed: {} is {}", check.documents()[i].input.path(),
                                      name_of(answer.status))
                        : answer.reason;
      return cell;
    }
    if (check.agreement(i).kind == Agreement::Kind::untested) {
      cell.reason = "not timed: no engine gave a derivation to check against";
    }
    hash = derivation_hash(answer.reductions, hash);
  }
  if (verdict == Status::accepted && !tested.is_yardstick()) cell.derivation_hash = show_hash(hash);
  return cell;
}

void describe(const Corpus& corpus, Comparison& comparison) {
  comparison.origin = corpus.origin;
  comparison.seed = corpus.seed;
  comparison.files = corpus.documents.size();
  for (const Document& document : corpus.documents) {
    comparison.bytes += document.input.text().size();
    comparison.tokens += document.tokens.size();
  }
  comparison.hash = corpus_hash(corpus);
  comparison.small = comparison.tokens < kEnoughTokens - kEnoughTokens / 100;
}

// Earlier rounds are kept only if they timed the same cells on the same input.
void start_or_resume(Comparison& comparison, Comparison fresh) {
  const auto same = [](const Cell& a, const Cell& b) {
    return a.engine == b.engine && a.workload == b.workload;
  };
  const bool can_resume = comparison.rounds_done > 0 && fresh.agree &&
                          fresh.hash == comparison.hash &&
                          std::equal(fresh.cells.begin(), fresh.cells.end(),
                                     comparison.cells.begin(), comparison.cells.end(), same);
  fresh.position = comparison.position;
  fresh.grammar_hash = comparison.grammar_hash;
  if (!can_resume) comparison = std::move(fresh);
}

}  // namespace

void measure_parsing(const Language& language, const ComparisonSetup& setup, Corpus corpus,
                     Comparison& comparison, const Recorder& recorder) {
  Comparison fresh{comparison.subject};
  Expected expected{setup.verdict};
  TimedCells timed_cells;
  std::vector<std::size_t> kept;
  {
    warm_engines(language, setup.engines, setup.sampling.limits, recorder.progress);
    const CrossCheck check(language, setup.engines, corpus.documents,
                           {setup.workloads, setup.sampling.limits, true});
    kept = record_cross_check(check, setup.verdict, fresh);
    for (const TestedEngine& tested : check.verdicts().tested_engines) {
      const std::size_t index = fresh.cells.size();
      const Cell& cell = fresh.cells.emplace_back(checked_cell(check, index, kept, setup.verdict));
      if (cell.status == setup.verdict && cell.reason.empty())
        timed_cells.emplace_back(index, tested);
    }
    for (const std::size_t i : kept) {
      const Answer* answer = check.agreement(i).common;
      if (answer == nullptr) continue;
      expected.reductions += answer->reductions.size();
      expected.hash = derivation_hash(answer->reductions, expected.hash);
    }
  }
  if (kept.size() < corpus.documents.size()) fresh.source_hash = corpus_hash(corpus);
  std::vector<Document> documents;
  documents.reserve(kept.size());
  for (const std::size_t i : kept) documents.push_back(std::move(corpus.documents[i]));
  corpus.documents = std::move(documents);
  describe(corpus, fresh);
  if (fresh.source_hash.empty()) fresh.source_hash = fresh.hash;
  fresh.reductions = expected.reductions;
  start_or_resume(comparison, std::move(fresh));
  if (!comparison.agree) return discard_times(comparison, comparison.disagreement);

  run_rounds(timed_cells, setup.sampling, comparison, recorder, [&](const SampleRequest& request) {
    return sample_parsing(language, request, corpus.documents, expected);
  });
}

void measure_building(const Language& language, const ComparisonSetup& setup,
                      Comparison& comparison, const Recorder& recorder) {
  Comparison fresh{comparison.subject};
  TimedCells timed_cells;
  for (const Engine* engine : setup.engines) {
    timed_cells.emplace_back(fresh.cells.size(), TestedEngine{engine, setup.workloads.at(0)});
    fresh.cells.push_back({std::string(setup.workloads.at(0).name), engine->info().name});
  }
  start_or_resume(comparison, std::move(fresh));
  run_rounds(timed_cells, setup.sampling, comparison, recorder,
             [&](const SampleRequest& request) { return sample_building(language, request); });
}

}  // namespace parsebench
