#include "bench/measure/run_plan.hpp"

#include <set>

namespace parsebench {
namespace {

std::vector<CorpusSource> given_corpora(const Language& language,
                                        const std::vector<std::string>& paths,
                                        const CorpusOptions& options, std::uint64_t tokens) {
  std::vector<CorpusSource> sources = manifest_corpora(options, tokens);
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    if (!seen.insert(path).second) continue;
    const auto corpus = std::make_shared<Corpus>(read_corpus(language, path, options.encoding));
    // The name `none` is reserved for the input of the build workload.
    sources.push_back({path == "none" ? "./none" : path,
                       [corpus](const Language&) { return std::move(*corpus); },
                       corpus_hash(*corpus), true});
  }
  return sources;
}

}  // namespace

Plan plan_run(std::vector<Language> languages, const std::vector<std::string>& inputs,
              const ComparisonSetup& setup, const Settings& settings,
              const CorpusOptions& options) {
  Plan plan{settings, setup.engines};
  for (const Workload& workload : setup.workloads)
    plan.settings.workloads.emplace_back(workload.name);
  for (Language& given : languages) {
    const auto language = std::make_shared<const Language>(std::move(given));
    plan.settings.k = language->max_k;
    plan.settings.budget = language->budget.millions();
    plan.add({language->grammar.name, {}}, language, setup,
             inputs.empty() && options.manifest.empty()
                 ? usual_corpora(language->grammar, settings.tokens, settings.seed)
                 : given_corpora(*language, inputs, options, settings.tokens));
  }
  return plan;
}

}  // namespace parsebench
