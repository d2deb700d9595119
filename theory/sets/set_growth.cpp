#include "theory/sets/set_growth.hpp"

#include <algorithm>

#include "theory/sets/first_sets.hpp"

namespace parsebench {
namespace {

using Reason = SetAddition::Reason;

// A round reads the previous round's sets from `before`, and adds members through add().
class Rounds {
 public:
  struct Set {
    TerminalSet terminals;
    bool has_empty = false;
  };

  Rounds(const Grammar& grammar, Budget budget)
      : before(grammar.nonterminals.size(), {TerminalSet(grammar.terminals.size())}),
        now_(before),
        budget_(budget) {}

  template <class Round>
  std::vector<SetAddition> repeat(Round round) {
    for (std::size_t known = SIZE_MAX; known != additions_.size(); before = now_) {
      known = additions_.size();
      ++round_;
      round();
    }
    std::stable_sort(additions_.begin(), additions_.end(), [](const auto& a, const auto& b) {
      return std::pair(a.round, a.set) < std::pair(b.round, b.set);
    });
    return std::move(additions_);
  }

  void add(SetAddition addition, std::optional<TerminalId> member) {
    spend();
    Set& set = now_[addition.set];
    if (member ? set.terminals.contains(*member) : set.has_empty) return;
    if (member) set.terminals.insert(*member);
    set.has_empty = set.has_empty || !member;
    addition.round = round_;
    addition.member = member;
    additions_.push_back(addition);
  }

  void add_all(const SetAddition& addition, const TerminalSet& members) {
    spend(members.words().size());
    for (const TerminalId member : members.members()) add(addition, member);
  }

  IndexVector<NonterminalId, Set> before;

 private:
  void spend(std::size_t steps = 1) { budget_.spend(steps, "growing FIRST and FOLLOW by rounds"); }

  IndexVector<NonterminalId, Set> now_;
  Budget budget_;
  std::size_t round_ = 0;
  std::vector<SetAddition> additions_;
};

void apply_first_rules(const Grammar& grammar, ProductionId id, Rounds& rounds) {
  const Production& production = grammar.productions[id];
  for (std::size_t i = 0; i < production.rhs.size(); ++i) {
    const Symbol symbol = production.rhs[i];
    if (symbol.is_terminal()) {
      rounds.add({0, production.lhs, {}, Reason::terminal, id, i}, symbol.terminal());
      return;
    }
    const Rounds::Set& first = rounds.before[symbol.nonterminal()];
    rounds.add_all({0, production.lhs, {}, Reason::first, id, i, symbol.nonterminal()},
                   first.terminals);
    if (!first.has_empty) return;
  }
  rounds.add({0, production.lhs, {}, Reason::empty, id}, std::nullopt);
}

void apply_follow_rules(const Grammar& grammar, const FirstSets& sets, ProductionId id,
                        std::size_t position, Rounds& rounds) {
  const Production& production = grammar.productions[id];
  const NonterminalId set = production.rhs[position].nonterminal();
  for (const Symbol next : std::span(production.rhs).subspan(position + 1)) {
    if (next.is_terminal()) {
      rounds.add({0, set, {}, Reason::terminal, id, position}, next.terminal());
      return;
    }
    rounds.add_all({0, set, {}, Reason::first, id, position, next.nonterminal()},
                   sets.first[next.nonterminal()]);
    if (!sets.nullable[next.nonterminal()]) return;
  }
  rounds.add_all({0, set, {}, Reason::follow, id, position, production.lhs},
                 rounds.before[production.lhs].terminals);
}

}  // namespace

std::vector<SetAddition> grow_first_sets(const Grammar& grammar, Budget budget) {
  Rounds rounds(grammar, budget);
  return rounds.repeat([&] {
    for (const ProductionId id : grammar.productions.ids()) apply_first_rules(grammar, id, rounds);
  });
}

std::vector<SetAddition> grow_follow_sets(const Grammar& grammar, Budget budget) {
  const FirstSets sets(grammar);
  Rounds rounds(grammar, budget);
  return rounds.repeat([&] {
    rounds.add({0, grammar.start, {}, Reason::start}, kEndOfInput);
    for (const ProductionId id : grammar.productions.ids()) {
      const std::vector<Symbol>& rhs = grammar.productions[id].rhs;
      for (std::size_t i = 0; i < rhs.size(); ++i) {
        if (rhs[i].is_nonterminal()) apply_follow_rules(grammar, sets, id, i, rounds);
      }
    }
  });
}

}  // namespace parsebench
