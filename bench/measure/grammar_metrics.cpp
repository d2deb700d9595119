#include "bench/measure/grammar_metrics.hpp"

#include "bench/worker/worker.hpp"
#include "theory/ll/ll_conflicts.hpp"
#include "theory/ll/loop_form.hpp"
#include "theory/lr/summary.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {
namespace {

std::size_t count_ll_conflicts(const Language& language) {
  return find_ll_conflicts(loop_form(language.grammar), 1, SIZE_MAX, language.budget).listed.size();
}

std::size_t count_lr_conflicts(const Language& language) {
  const LrAutomaton lalr = build_lr_automaton(language.grammar, LrKind::lalr1, language.budget);
  return summarise(language.grammar, lalr, 0, language.budget).as_written.total();
}

std::size_t count_ll_productions(const Language& language) {
  const TopDownForm form = top_down_form(language.grammar, language.max_k, language.budget);
  std::size_t count = 0;
  for (const MarkedRule& rule : form.grammar.rules) count += rule.alternatives.size();
  return count;
}

std::size_t count_lr_productions(const Language& language) {
  return language.grammar.productions.size();
}

}  // namespace

std::map<std::string, double> grammar_metrics(const Language& language, EngineInfo::Family family,
                                              const Limits& limits) {
  std::map<std::string, double> metrics;
  const auto add = [&](const char* name, std::size_t (*count)(const Language&)) {
    const Job job = [&](Channel& channel) {
      channel.set_time_limit(limits.seconds);
      channel.send_value(static_cast<double>(count(language)));
    };
    const WorkerResult result = run_worker(job, limits.memory_bytes);
    if (!result.failure) metrics[name] = result.value<double>(0);
  };
  if (family == EngineInfo::Family::other) return metrics;
  const bool is_ll = family == EngineInfo::Family::ll;
  add("conflicts", is_ll ? count_ll_conflicts : count_lr_conflicts);
  add("productions", is_ll ? count_ll_productions : count_lr_productions);
  return metrics;
}

}  // namespace parsebench
