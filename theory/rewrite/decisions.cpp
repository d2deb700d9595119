#include "theory/rewrite/decisions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/as_written.hpp"

namespace parsebench {
namespace {

constexpr std::string_view kTask = "looking ahead in the rewritten grammar";

// Marks are left out, unless nothing else tells the two alternatives apart.
std::pair<std::string, std::string> show_both(const RuleConflict& conflict,
                                              const MarkedGrammar& marked, const Grammar& source) {
  const Alternatives& alternatives = marked.rules[conflict.rule].alternatives;
  const auto unmarked = [&](Alternative alternative) {
    std::erase_if(alternative, [&](Element element) { return marked.is_mark_or_guard(element); });
    return show(alternative, marked, source);
  };
  const Alternative& first = alternatives[conflict.first];
  const Alternative& second = alternatives[conflict.second];
  if (unmarked(first) != unmarked(second)) return {unmarked(first), unmarked(second)};
  return {show(first, marked, source), show(second, marked, source)};
}

}  // namespace

std::string describe(const RuleConflict& conflict, const MarkedGrammar& marked,
                     const Grammar& source) {
  const MarkedRule& rule = marked.rules[conflict.rule];
  const std::string title = rule_title(source, rule.origin);
  const std::string place =
      rule.name == title ? title : fmt::format("{}, from {},", rule.name, title);
  const std::vector<Symbol> lookahead(conflict.lookahead.begin(), conflict.lookahead.end());
  const auto [first, second] = show_both(conflict, marked, source);
  return fmt::format("{} cannot choose between `{}` and `{}` on `{}`", place, first, second,
                     source.show(lookahead));
}

Decider::Decider(const MarkedGrammar& marked, const MarkedSets& sets, unsigned max_k,
                 Budget& budget)
    : sets_(sets),
      max_k_(max_k),
      budget_(budget),
      starts_(marked.rules.size()),
      returns_(marked.rules.size()) {
  for (const NonterminalId id : sets.rules()) {
    for (const Alternative& alternative : marked.rules[id].alternatives) {
      starts_[id].push_back(slots_.size());
      for (std::uint32_t position = 0; position <= alternative.size(); ++position) {
        slots_.push_back({id, &alternative, position});
        if (position < alternative.size() && alternative[position].is_nonterminal()) {
          returns_[alternative[position].nonterminal()].push_back(slots_.size());
        }
      }
    }
  }
}

std::optional<RuleConflict> Decider::decide(NonterminalId rule, Decision& decision) {
  std::vector<Candidate> candidates;
  for (std::uint32_t i = 0; i < starts_[rule].size(); ++i) {
    candidates.push_back({i, {Stack{starts_[rule][i]}}});
  }
  RuleConflict conflict{rule};
  decision.branches.clear();
  if (!branch(candidates, decision.branches, conflict)) return conflict;
  // The empty alternative of a guard does not show which tokens the guard rejects; remove those.
  const TerminalSet allowed = sets_.of(rule).lookahead(sets_.all_tokens());
  std::erase_if(decision.branches,
                [&](const Decision::Branch& b) { return !allowed.contains(b.terminal); });
  return std::nullopt;
}

// `conflict.lookahead` holds the tokens on the path to this node. Returns false on a conflict.
bool Decider::branch(const std::vector<Candidate>& candidates,
                     std::vector<Decision::Branch>& branches, RuleConflict& conflict) {
  std::vector<std::pair<TerminalId, const Candidate*>> predictions;
  for (const Candidate& candidate : candidates) {
    for (const TerminalId token : next_tokens(candidate.stacks).members()) {
      predictions.emplace_back(token, &candidate);
    }
  }
  budget_.spend(predictions.size() + 1, kTask);
  std::sort(predictions.begin(), predictions.end());
  for (std::size_t begin = 0, end = 0; begin < predictions.size(); begin = end) {
    const TerminalId token = predictions[begin].first;
    while (end < predictions.size() && predictions[end].first == token) ++end;
    if (end - begin == 1) {
      branches.push_back({token, predictions[begin].second->alternative});
      continue;
    }
    conflict.lookahead.push_back(token);
    if (token == kEndOfInput || conflict.lookahead.size() >= max_k_) {
      conflict.first = predictions[begin].second->alternative;
      conflict.second = predictions[begin + 1].second->alternative;
      return false;
    }
    std::vector<Candidate> remaining;
    for (std::size_t i = begin; i < end; ++i) {
      const Candidate& candidate = *predictions[i].second;
      remaining.push_back({candidate.alternative, after_reading(candidate.stacks, token)});
    }
    Decision::Branch deeper{token};
    if (!branch(remaining, deeper.further, conflict)) return false;
    if (!deeper.further.empty()) branches.push_back(std::move(deeper));
    conflict.lookahead.pop_back();
  }
  return true;
}

TerminalSet Decider::next_tokens(const std::set<Stack>& stacks) const {
  TerminalSet tokens = sets_.no_tokens();
  for (const Stack& stack : stacks) {
    TerminalSet after = sets_.follow(slots_[stack.front()].rule);
    for (const std::uint32_t place : stack) {
      const Slot& slot = slots_[place];
      after = sets_.of(std::span(*slot.alternative).subspan(slot.position)).lookahead(after);
    }
    tokens.unite(after);
  }
  return tokens;
}

std::set<Decider::Stack> Decider::after_reading(const std::set<Stack>& stacks, TerminalId token) {
  std::set<Stack> results;
  std::set<Stack> seen = stacks;
  std::vector<Stack> work(stacks.begin(), stacks.end());
  const auto visit = [&](const Stack& stack) {
    budget_.spend(8 + stack.size(), kTask);
    if (seen.insert(stack).second) work.push_back(stack);
  };
  while (!work.empty()) {
    Stack stack = std::move(work.back());
    work.pop_back();
    const Slot& slot = slots_[stack.back()];
    if (slot.position == slot.alternative->size()) {
      stack.pop_back();
      if (!stack.empty()) {
        visit(stack);
      } else if (sets_.follow(slot.rule).contains(token)) {
        for (const std::uint32_t place : returns_[slot.rule]) visit({place});
      }
      continue;
    }
    const Element element = (*slot.alternative)[slot.position];
    ++stack.back();
    if (element.is_mark()) {
      visit(stack);
    } else if (element.is_terminal()) {
      if (element.terminal() == token) results.insert(stack);
    } else {
      const Opening& opening = sets_.of(element.nonterminal());
      if (opening.empty_before.contains(token)) visit(stack);
      if (!opening.first.contains(token)) continue;
      stack.emplace_back();
      for (const std::uint32_t start : starts_[element.nonterminal()]) {
        stack.back() = start;
        visit(stack);
      }
    }
  }
  return results;
}

unsigned depth_of(const std::vector<Decision::Branch>& branches) {
  unsigned depth = 1;
  for (const Decision::Branch& branch : branches) {
    if (!branch.further.empty()) depth = std::max(depth, 1 + depth_of(branch.further));
  }
  return depth;
}

}  // namespace parsebench
