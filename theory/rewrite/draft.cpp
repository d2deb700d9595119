#include "theory/rewrite/draft.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

namespace parsebench {

Draft::Draft(const Grammar& source, MarkedGrammar marked)
    : source_(&source), marked_(std::move(marked)), names_(source) {
  for (const NonterminalId id : ids()) {
    names_.reserve(name(id));
    roots_.add(id);
    if (marked_.rules[id].is_guard()) guards_.emplace(marked_.rules[id].not_before, id);
  }
}

std::size_t Draft::first_symbol(const Alternative& alternative) const {
  const auto skipped = [this](Element element) { return is_mark_or_guard(element); };
  return std::find_if_not(alternative.begin(), alternative.end(), skipped) - alternative.begin();
}

NonterminalId Draft::add_rule(NonterminalId parent) {
  roots_.add(roots_[parent]);
  return marked_.rules.add({names_.primed(name(parent)), {}, marked_.rules[parent].origin});
}

NonterminalId Draft::joined_guard(NonterminalId first, NonterminalId second) {
  const std::vector<TerminalId>& a = marked_.rules[first].not_before;
  const std::vector<TerminalId>& b = marked_.rules[second].not_before;
  std::vector<TerminalId> both;
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
  const auto [found, is_new] = guards_.try_emplace(both);
  if (is_new) {
    found->second = add_rule(first);
    marked_.rules[found->second].alternatives.emplace_back();
    marked_.rules[found->second].not_before = both;
  }
  return found->second;
}

// Merges each run of guards and marks so that it has at most one guard, at its front. Returns false
// if a guard rejects the terminal after it.
bool Draft::simplify(Alternative& alternative) {
  Alternative result;
  std::size_t run = 0;  // where the marks and guards at the end of `result` start
  for (const Element element : alternative) {
    const bool guarded = run < result.size() && result[run].is_nonterminal();
    const auto front = result.begin() + static_cast<std::ptrdiff_t>(run);
    if (element.is_mark()) {
      result.push_back(element);
    } else if (is_mark_or_guard(element) && guarded) {
      *front = Element::of(joined_guard(front->nonterminal(), element.nonterminal()));
    } else if (is_mark_or_guard(element)) {
      result.insert(front, element);
    } else {
      if (guarded && element.is_terminal()) {
        if (marked_.rules[front->nonterminal()].fails_before(element.terminal())) return false;
        result.erase(front);
      }
      result.push_back(element);
      run = result.size();
    }
  }
  alternative = std::move(result);
  return true;
}

Alternatives Draft::simplified(Alternatives alternatives) {
  Alternatives kept;
  std::set<Alternative> seen;
  for (Alternative& alternative : alternatives) {
    if (!guards_.empty() && !simplify(alternative)) continue;
    if (seen.insert(alternative).second) kept.push_back(std::move(alternative));
  }
  return kept;
}

MarkedGrammar Draft::finish() {
  std::vector<NonterminalId> kept = rules_to_keep(marked_);
  std::stable_sort(kept.begin(), kept.end(),
                   [&](NonterminalId a, NonterminalId b) { return roots_[a] < roots_[b]; });
  FreshNames names(*source_);
  for (const NonterminalId id : ids()) {
    if (roots_[id] == id) names.reserve(name(id));
  }
  MarkedGrammar result = only_rules(marked_, kept);
  std::string renamed;
  for (const NonterminalId id : result.rules.ids()) {
    const NonterminalId old = kept[id.value];
    if (roots_[old] == old) continue;
    MarkedRule& rule = result.rules[id];
    rule.name = names.primed(name(roots_[old]));
    std::stable_partition(rule.alternatives.begin(), rule.alternatives.end(),
                          [](const Alternative& alternative) { return !alternative.empty(); });
    if (rule.name == name(old)) continue;
    renamed += (renamed.empty() ? "rename " : ", ") + name(old) + " to " + rule.name;
  }
  if (recording_ && !renamed.empty()) steps_.push_back({renamed, {}});
  return result;
}

void Draft::record_step(const std::string& action, const std::vector<NonterminalId>& rules) {
  if (!recording_) return;
  RewriteStep step{action, {}};
  for (const NonterminalId rule : rules) step.rules.push_back(show(rule, marked_, *source_));
  steps_.push_back(std::move(step));
}

}  // namespace parsebench
