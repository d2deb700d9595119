#include "theory/rewrite/decisions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/as_written.hpp"

namespace parsebench {
namespace {

constexpr std::string_view kTask = "looking ahead in the rewritten grammar";

// Marks are left out, unless nothing else tells the two alternatives apart.
std::pair<std::string, std::string> show_both(const Clash& clash, const MarkedGrammar& marked,
                                              const Grammar& source) {
  const std::vector<Alternative>& alternatives = marked.rules[clash.rule].alternatives;
  const auto bare = [&](Alternative alternative) {
    std::erase_if(alternative, [&](Element element) { return marked.is_silent(element); });
    return show(alternative, marked, source);
  };
  const Alternative& first = alternatives[clash.first];
  const Alternative& second = alternatives[clash.second];
  if (bare(first) != bare(second)) return {bare(first), bare(second)};
  return {show(first, marked, source), show(second, marked, source)};
}

}  // namespace

std::string describe(const Clash& clash, const MarkedGrammar& marked, const Grammar& source) {
  const MarkedRule& rule = marked.rules[clash.rule];
  const std::string title = rule_title(source, rule.origin);
  const std::string place =
      rule.name == title ? title : fmt::format("{}, from {},", rule.name, title);
  const std::vector<Symbol> lookahead(clash.lookahead.begin(), clash.lookahead.end());
  const auto [first, second] = show_both(clash, marked, source);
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

std::optional<Clash> Decider::decide(NonterminalId rule, Decision& decision) {
  std::vector<Candidate> candidates;
  for (std::uint32_t i = 0; i < starts_[rule].size(); ++i) {
    candidates.push_back({i, {Stack{starts_[rule][i]}}});
  }
  Clash clash{rule};
  decision.branches.clear();
  if (!branch(candidates, decision.branches, clash)) return clash;
  // Only a guard's own set says more than its alternative does.
  const TerminalSet allowed = sets_.of(rule).lookahead(sets_.all_tokens());
  std::erase_if(decision.branches,
                [&](const Decision::Branch& b) { return !allowed.contains(b.terminal); });
  return std::nullopt;
}

// `clash.lookahead` holds the tokens that led here.
bool Decider::branch(const std::vector<Candidate>& candidates,
                     std::vector<Decision::Branch>& branches, Clash& clash) {
  std::vector<std::pair<TerminalId, const Candidate*>> claims;
  for (const Candidate& candidate : candidates) {
    for (const TerminalId token : next_tokens(candidate.stacks).members()) {
      claims.emplace_back(token, &candidate);
    }
  }
  budget_.spend(claims.size() + 1, kTask);
  std::sort(claims.begin(), claims.end());
  for (std::size_t begin = 0, end = 0; begin < claims.size(); begin = end) {
    const TerminalId token = claims[begin].first;
    while (end < claims.size() && claims[end].first == token) ++end;
    if (end - begin == 1) {
      branches.push_back({token, claims[begin].second->alternative});
      continue;
    }
    clash.lookahead.push_back(token);
    if (token == kEndOfInput || clash.lookahead.size() >= max_k_) {
      clash.first = claims[begin].second->alternative;
      clash.second = claims[begin + 1].second->alternative;
      return false;
    }
    std::vector<Candidate> rivals;
    for (std::size_t i = begin; i < end; ++i) {
      const Candidate& rival = *claims[i].second;
      rivals.push_back({rival.alternative, after_reading(rival.stacks, token)});
    }
    Decision::Branch deeper{token};
    if (!branch(rivals, deeper.further, clash)) return false;
    if (!deeper.further.empty()) branches.push_back(std::move(deeper));
    clash.lookahead.pop_back();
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
