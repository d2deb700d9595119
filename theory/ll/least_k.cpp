#include "theory/ll/least_k.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "theory/ll/contexts.hpp"
#include "theory/sets/recursion.hpp"

namespace parsebench {
namespace {

bool has_conflict(FirstK& first, NonterminalId nonterminal, WordSet context) {
  return first.sets().overlap(first.lookaheads(nonterminal, context)) != kNoWords;
}

// Returns the nonterminals whose productions k tokens tell apart. There can be exponentially many
// contexts, so they are enumerated only when two cheaper tests give no answer.
std::vector<NonterminalId> decided_by_k(FirstK& first, LlCondition condition,
                                        const std::vector<NonterminalId>& undecided) {
  std::vector<NonterminalId> passed;
  std::vector<NonterminalId> need_contexts;
  for (const NonterminalId id : undecided) {
    if (has_conflict(first, id, kEmptyWord)) continue;  // then every context has it
    if (!has_conflict(first, id, first.follow(id))) {
      passed.push_back(id);
    } else if (condition == LlCondition::with_context && first.k() > 1) {
      need_contexts.push_back(id);  // for k = 1 the two conditions are the same
    }
  }
  if (need_contexts.empty()) return passed;

  std::set<NonterminalId> conflict_free(need_contexts.begin(), need_contexts.end());
  ContextSearch search(first, need_contexts);
  while (!conflict_free.empty()) {
    const std::optional<ContextSearch::Context> context = search.next();
    if (!context) break;
    const NonterminalId id = context->nonterminal;
    if (conflict_free.contains(id) && has_conflict(first, id, context->follow))
      conflict_free.erase(id);
  }
  passed.insert(passed.end(), conflict_free.begin(), conflict_free.end());
  return passed;
}

}  // namespace

LeastK least_k(const Grammar& grammar, LlCondition condition, unsigned max_k, Budget budget) {
  LeastK least(grammar.nonterminals.size());
  const Recursions recursions(grammar);
  std::vector<NonterminalId> undecided;
  for (const NonterminalId id : grammar.nonterminals.ids()) {
    if (grammar.nonterminals[id].productions.size() == 1) {
      least[id] = 1;
    } else if (!recursions.left_recursive[id]) {  // no k is enough for left recursion
      undecided.push_back(id);
    }
  }
  WordSets sets(budget, fmt::format("the {}LL({}) test",
                                    condition == LlCondition::strong ? "strong " : "", max_k));
  for (unsigned k = 1; k <= max_k && !undecided.empty(); ++k) {
    FirstK first(grammar, k, sets);
    for (const NonterminalId id : decided_by_k(first, condition, undecided)) least[id] = k;
    std::erase_if(undecided, [&](NonterminalId id) { return least[id].has_value(); });
  }
  return least;
}

LeastK with_groups(const Grammar& loop_form, const LeastK& least) {
  LeastK by_rule;
  for (const NonterminalId id : least.ids()) {
    if (const std::optional<NonterminalId> owner = loop_form.nonterminals[id].ebnf_owner) {
      by_rule[*owner] = greatest({by_rule[*owner], least[id]});
    } else {
      by_rule.push_back(least[id]);
    }
  }
  return by_rule;
}

std::optional<unsigned> greatest(const LeastK& least) {
  if (std::count(least.begin(), least.end(), std::nullopt) > 0) return std::nullopt;
  return *std::max_element(least.begin(), least.end());
}

}  // namespace parsebench
