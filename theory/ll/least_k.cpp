#include "theory/ll/least_k.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "theory/ll/contexts.hpp"
#include "theory/sets/recursion.hpp"

namespace parsebench {
namespace {

bool clashes(FirstK& first, NonterminalId nonterminal, WordSet context) {
  return first.sets().overlap(first.lookaheads(nonterminal, context)) != kNoWords;
}

// Those of `open` whose productions k tokens tell apart. Contexts can be exponentially many, so
// they are enumerated only for nonterminals that neither of two cheaper tests decides.
std::vector<NonterminalId> decided(FirstK& first, LlCondition condition,
                                   const std::vector<NonterminalId>& open) {
  std::vector<NonterminalId> passed;
  std::vector<NonterminalId> doubtful;
  for (const NonterminalId id : open) {
    if (clashes(first, id, kEmptyWord)) continue;  // then it does in every context
    if (!clashes(first, id, first.follow(id))) {
      passed.push_back(id);
    } else if (condition == LlCondition::with_context && first.k() > 1) {
      doubtful.push_back(id);  // for k = 1 the two conditions are the same
    }
  }
  if (doubtful.empty()) return passed;

  std::set<NonterminalId> unrefuted(doubtful.begin(), doubtful.end());
  ContextSearch search(first, doubtful);
  while (!unrefuted.empty()) {
    const std::optional<ContextSearch::Context> context = search.next();
    if (!context) break;
    const NonterminalId id = context->nonterminal;
    if (unrefuted.contains(id) && clashes(first, id, context->follow)) unrefuted.erase(id);
  }
  passed.insert(passed.end(), unrefuted.begin(), unrefuted.end());
  return passed;
}

}  // namespace

LeastK least_k(const Grammar& grammar, LlCondition condition, unsigned max_k, Budget budget) {
  LeastK least(grammar.nonterminals.size());
  const Recursions recursions(grammar);
  std::vector<NonterminalId> open;
  for (const NonterminalId id : grammar.nonterminals.ids()) {
    if (grammar.nonterminals[id].productions.size() == 1) {
      least[id] = 1;
    } else if (!recursions.left_recursive[id]) {  // no k tells a left recursion from its way out
      open.push_back(id);
    }
  }
  WordSets sets(budget, fmt::format("the {}LL({}) test",
                                    condition == LlCondition::strong ? "strong " : "", max_k));
  for (unsigned k = 1; k <= max_k && !open.empty(); ++k) {
    FirstK first(grammar, k, sets);
    for (const NonterminalId id : decided(first, condition, open)) least[id] = k;
    std::erase_if(open, [&](NonterminalId id) { return least[id].has_value(); });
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
