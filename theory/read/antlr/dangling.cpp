#include "theory/read/antlr/dangling.hpp"

#include <algorithm>
#include <set>

#include "theory/errors.hpp"
#include "theory/first_sets.hpp"
#include "theory/lr/settle.hpp"

namespace parsebench::antlr {
namespace {

constexpr std::uint64_t kBudgetMillions = 20;
constexpr std::size_t kMaxConflicts = 100'000;

class ConflictJudge {
 public:
  explicit ConflictJudge(const Grammar& grammar)
      : grammar_(grammar), sets_(grammar), uses_(grammar.nonterminals.size()) {
    for (const ProductionId id : grammar.productions.ids()) {
      const std::vector<Symbol>& rhs = grammar.productions[id].rhs;
      for (std::uint32_t at = 0; at < rhs.size(); ++at) {
        if (rhs[at].is_nonterminal()) uses_[rhs[at].nonterminal()].push_back({id, at});
      }
    }
  }

  // Walks up from the reduction to each place where the terminal could come next.
  bool is_dangling(const LrState& state, ProductionId reduction, TerminalId terminal) {
    const std::vector<LrItem> items = closure(grammar_, state.kernel);
    const Production& reduced = grammar_.productions[reduction];
    std::vector<LrItem> pending = uses_[reduced.lhs];
    if (reduced.rhs.empty()) {
      std::erase_if(pending, [&](LrItem use) { return !has(items, use); });
    }
    std::set<NonterminalId> ended;
    while (!pending.empty()) {
      const LrItem place{pending.back().production, pending.back().dot + 1};
      pending.pop_back();
      budget_.spend(1, "judging conflicts");
      const auto symbol = next_symbol(grammar_, place);
      if (!symbol) {
        const NonterminalId lhs = grammar_.productions[place.production].lhs;
        if (ended.insert(lhs).second)
          pending.insert(pending.end(), uses_[lhs].begin(), uses_[lhs].end());
        continue;
      }
      const bool begins = symbol->is_terminal()
                              ? *symbol == terminal
                              : sets_.first[symbol->nonterminal()].contains(terminal);
      if (begins && !is_open(items, place, *symbol)) return false;
      if (is_nullable(*symbol)) pending.push_back(place);
    }
    return true;
  }

 private:
  bool has(const std::vector<LrItem>& items, LrItem item) {
    budget_.spend(1 + items.size() / 16, "judging conflicts");
    return std::find(items.begin(), items.end(), item) != items.end();
  }

  bool is_nullable(Symbol symbol) const {
    return symbol.is_nonterminal() && sets_.nullable[symbol.nonterminal()];
  }

  // Whether the state is at that very place, or at the same optional part or loop elsewhere.
  bool is_open(const std::vector<LrItem>& items, LrItem place, Symbol symbol) {
    if (has(items, place)) return true;
    if (!is_nullable(symbol)) return false;
    budget_.spend(items.size(), "judging conflicts");
    return std::any_of(items.begin(), items.end(), [&](LrItem item) {
      if (item.production == kStartProduction) return false;
      const Production& production = grammar_.productions[item.production];
      return next_symbol(grammar_, item) == symbol ||
             (item.dot == 1 && symbol == production.lhs && symbol == production.rhs[0]);
    });
  }

  const Grammar& grammar_;
  const FirstSets sets_;
  IndexVector<NonterminalId, std::vector<LrItem>> uses_;
  Budget budget_{kBudgetMillions};
};

}  // namespace

bool has_only_dangling_conflicts(const Grammar& grammar) {
  try {
    const LrAutomaton automaton =
        build_settled_automaton(grammar, LrKind::lalr1, Budget(kBudgetMillions));
    const std::vector<LrConflict> conflicts = find_conflicts(grammar, automaton, kMaxConflicts);
    ConflictJudge judge(grammar);
    bool found = false;
    for (const LrConflict& conflict : conflicts) {
      if (!conflict.shifts) continue;
      for (const ProductionId reduction : conflict.reductions) {
        if (!judge.is_dangling(automaton.states[conflict.state], reduction, conflict.terminal))
          return false;
      }
      found = true;
    }
    return found && conflicts.size() < kMaxConflicts;
  } catch (const LimitError&) {
    return false;  // the conflicts stay, and each engine reports them
  }
}

}  // namespace parsebench::antlr
