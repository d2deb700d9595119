#include "bench/study/study_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "bench/json.hpp"
#include "bench/shipped_grammars.hpp"
#include "bench/study/study_inputs.hpp"
#include "system/files.hpp"
#include "theory/read/read_grammar.hpp"
#include "theory/read/write_grammar.hpp"
#include "theory/rewrite/transform.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

unsigned small_count(const Point& point, const std::string& name, std::uint64_t otherwise,
                     std::uint64_t most) {
  const std::uint64_t count = point.count(name).value_or(otherwise);
  if (count >= 1 && count <= most) return static_cast<unsigned>(count);
  throw InputError(fmt::format("{} must be from 1 to {}", name, most));
}

bool has_form(const Point& point, const std::string& usual, const std::string& other) {
  const Point::Value* value = point.find("form");
  const std::string form = value == nullptr ? usual : value->text;
  if (form == usual || form == other) return form == other;
  throw InputError(fmt::format(R"(form must be "{}" or "{}", not "{}")", usual, other, form));
}

std::shared_ptr<const Language> language_of(Grammar grammar, const Point& point) {
  auto language = std::make_shared<Language>(std::move(grammar));
  language->max_k = small_count(point, "k", Language::kDefaultMaxK, TokenBuffer::kPadding);
  return language;
}

Grammar read_block_grammar(const BlockGrammar& source, const Point& point, const fs::path& folder) {
  if (!source.text.empty())
    return read_grammar(expand(source.text, point, "\n"), source.name + ".grammar").grammar;
  std::error_code absent;
  const fs::path path = is_regular_file(folder / source.name, absent) ? folder / source.name
                                                                      : find_grammar(source.name);
  return read_grammar(read_file(path), path.string()).grammar;
}

// Returns the grammar that `transform --to ll1` prints, or nothing if the rewrite fails.
std::optional<Grammar> ll1_form(const Grammar& grammar) {
  try {
    const Transformed result = transform(grammar, {}, Budget());
    if (result.reached)
      return read_grammar(write_grammar(result.grammar), grammar.name + "-ll1.grammar").grammar;
    return std::nullopt;
  } catch (const NotApplicable&) {
    return std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

class Planner {
 public:
  Planner(const Registry& registry, const StudyOptions& options)
      : registry_(registry), options_(options), plan_{options.settings, {}} {}

  void add(const Experiment& experiment) {
    plan_.experiments.push_back(experiment.json);
    for (const Block& block : experiment.blocks) {
      reading(block.place, [&] {
        for (const Point& point : block.points) {
          Subject subject{"random", "none", experiment.name};
          for (const auto& [name, value] : point.values) subject.parameters[name] = value.json;
          if (block.census) add_census(subject, *block.census, point);
          for (const BlockGrammar& grammar : block.grammars) {
            subject.grammar = grammar.name;
            add_comparison(subject, block, point, grammar, experiment.path.parent_path());
          }
        }
      });
    }
  }

  Plan finish() {
    plan_.engines = registry_.all();
    std::erase_if(plan_.engines, [&](const Engine* engine) { return !used_.contains(engine); });
    return std::move(plan_);
  }

 private:
  void add_census(const Subject& subject, Census census, const Point& point) {
    census.shape.nonterminals = small_count(point, "nonterminals", 4, 26);
    census.seed = options_.settings.seed;
    census.k = small_count(point, "k", 2, TokenBuffer::kPadding);
    census.rewritten = has_form(point, "written", "rewritten");
    const std::string recipe =
        fmt::format("census of {}: {} {} {}", census.count, census.shape.terminals,
                    census.shape.alternatives, census.shape.length);
    plan_.add({subject, "", recipe, [census](Comparison& comparison, const Recorder&) {
                 comparison.seed = census.seed;
                 comparison.cells = take_census(census);
               }});
  }

  ComparisonSetup setup_of(const Block& block, const Point& point) {
    ComparisonSetup setup{{}, workloads_named(block.workloads), options_.sampling};
    for (const std::string& name : block.engines) {
      const Engine* engine = &registry_.find(name);
      const auto has = [&](const auto& engines) {
        return std::count(engines.begin(), engines.end(), engine) > 0;
      };
      if (has(options_.allowed) && !has(setup.engines)) setup.engines.push_back(engine);
    }
    used_.insert(setup.engines.begin(), setup.engines.end());
    Sampling& sampling = setup.sampling;
    sampling.rounds = block.rounds.value_or(sampling.rounds);
    sampling.min_time_s = block.min_time_s.value_or(sampling.min_time_s);
    sampling.limits.seconds = block.timeout_s.value_or(sampling.limits.seconds);
    sampling = options_.with_overrides(sampling);
    if (error_percent(point)) setup.verdict = Status::rejected;
    return setup;
  }

  void add_comparison(const Subject& subject, const Block& block, const Point& point,
                      const BlockGrammar& source, const fs::path& folder) {
    const ComparisonSetup setup = setup_of(block, point);
    if (setup.engines.empty()) return;
    const auto natural = language_of(read_block_grammar(source, point, folder), point);
    std::vector<CorpusSource> corpora =
        study_inputs(block, point, natural->grammar, folder, options_.settings, registry_);
    if (!has_form(point, "natural", "ll1")) return plan_.add(subject, natural, setup, corpora);

    std::optional<Grammar> rewritten = ll1_form(natural->grammar);
    if (!rewritten) return add_not_applicable(subject, setup, corpora);
    for (CorpusSource& corpus : corpora) {
      corpus.load = [natural, load = corpus.load](const Language& language) {
        Corpus same_bytes = load(*natural);
        for (Document& document : same_bytes.documents)
          document = Document(language, std::move(document.input));
        return same_bytes;
      };
    }
    plan_.add(subject, language_of(std::move(*rewritten), point), setup, corpora);
  }

  void add_not_applicable(Subject subject, const ComparisonSetup& setup,
                          const std::vector<CorpusSource>& corpora) {
    std::vector<Cell> cells;
    for (const Engine* engine : setup.engines) {
      for (const Workload& workload : setup.workloads) {
        cells.push_back({std::string(workload.name), engine->info().name, Status::not_applicable,
                         "this grammar could not be rewritten to LL(1)"});
      }
    }
    for (const CorpusSource& corpus : corpora) {
      subject.input = corpus.name;
      plan_.add({subject, "", recipe_of(setup),
                 [cells](Comparison& comparison, const Recorder&) { comparison.cells = cells; }});
    }
  }

  const Registry& registry_;
  const StudyOptions& options_;
  Plan plan_;
  std::set<const Engine*> used_;
};

}  // namespace

Plan plan_study(const std::vector<Experiment>& experiments, const Registry& registry,
                const StudyOptions& options) {
  Planner planner(registry, options);
  for (const Experiment& experiment : experiments) planner.add(experiment);
  return planner.finish();
}

}  // namespace parsebench
