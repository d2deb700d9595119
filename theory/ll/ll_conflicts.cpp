#include "theory/ll/ll_conflicts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "theory/ll/contexts.hpp"

namespace parsebench {
namespace {

// Returns the first `limit` pairs of the nonterminal's productions that violate strong LL(k).
std::vector<LlConflict> conflicting_pairs(FirstK& first, NonterminalId id, std::size_t limit) {
  WordSets& sets = first.sets();
  const std::vector<ProductionId>& productions = first.grammar().nonterminals[id].productions;
  if (productions.size() < 2) return {};
  const std::vector<WordSet> lookaheads = first.lookaheads(id, first.follow(id));
  const WordSet shared = sets.overlap(lookaheads);
  std::vector<std::size_t> involved;
  std::vector<LlConflict> pairs;
  for (std::size_t j = 0; j < productions.size(); ++j) {
    if (sets.intersect(lookaheads[j], shared) == kNoWords) continue;
    for (const std::size_t i : involved) {
      if (pairs.size() == limit) return pairs;
      if (sets.intersect(lookaheads[i], lookaheads[j]) == kNoWords) continue;
      sets.spend(64);
      pairs.push_back({.first = productions[i], .second = productions[j]});
    }
    involved.push_back(j);
  }
  return pairs;
}

// Returns whether the two productions conflict in this context and, if so, stores the lookaheads.
bool conflicts_in(FirstK& first, WordSet context, LlConflict& conflict) {
  WordSets& sets = first.sets();
  const WordSet one = first.first_from(conflict.first, 0, context);
  const WordSet common = sets.intersect(one, first.first_from(conflict.second, 0, context));
  if (common == kNoWords) return false;
  conflict.lookaheads = sets.words(common, LlConflict::kMaxLookaheads);
  conflict.lookahead_count = sets.count(common);
  return true;
}

void find_inputs(FirstK& first, std::vector<LlConflict>& conflicts) {
  std::map<NonterminalId, std::vector<LlConflict*>> without_input;
  std::vector<NonterminalId> wanted;
  for (LlConflict& conflict : conflicts) {
    wanted.push_back(first.grammar().productions[conflict.first].lhs);
    without_input[wanted.back()].push_back(&conflict);
    conflicts_in(first, first.follow(wanted.back()), conflict);
  }
  ContextSearch search(first, wanted);
  while (!without_input.empty()) {
    const std::optional<ContextSearch::Context> context = search.next();
    if (!context) return;
    const auto found = without_input.find(context->nonterminal);
    if (found == without_input.end()) continue;
    for (LlConflict*& conflict : found->second) {
      if (!conflicts_in(first, context->follow, *conflict)) continue;
      const WordSet one = first.first_from(conflict->first, 0);
      const bool alike =
          first.sets().intersect(one, first.first_from(conflict->second, 0)) != kNoWords;
      conflict->kind = alike ? LlConflict::Kind::first_first : LlConflict::Kind::first_follow;
      conflict->input = search.input();
      conflict = nullptr;
    }
    std::erase(found->second, nullptr);
    if (found->second.empty()) without_input.erase(found);
  }
}

}  // namespace

LlConflicts find_ll_conflicts(const Grammar& grammar, unsigned k, std::size_t limit,
                              Budget budget) {
  WordSets sets(budget, fmt::format("listing the LL({}) conflicts", k));
  FirstK first(grammar, k, sets);
  std::vector<std::pair<std::size_t, LlConflict>> ranked;
  std::size_t nonterminals = 0;
  for (const NonterminalId id : grammar.nonterminals.ids()) {
    if (nonterminals > limit) break;
    // Finding one conflict beyond the limit shows that the list is incomplete.
    const auto pairs = conflicting_pairs(first, id, limit == SIZE_MAX ? limit : limit + 1);
    for (std::size_t i = 0; i < pairs.size(); ++i) ranked.emplace_back(i, pairs[i]);
    nonterminals += pairs.empty() ? 0 : 1;
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });

  LlConflicts conflicts{k, {}, ranked.size() > limit};
  ranked.resize(std::min(ranked.size(), limit));
  for (auto& entry : ranked) conflicts.listed.push_back(std::move(entry.second));
  find_inputs(first, conflicts.listed);
  const auto order = [](const LlConflict& c) {
    return std::tuple(c.kind == LlConflict::Kind::strong_only, c.first, c.second);
  };
  std::sort(conflicts.listed.begin(), conflicts.listed.end(),
            [&](const LlConflict& a, const LlConflict& b) { return order(a) < order(b); });
  return conflicts;
}

}  // namespace parsebench
