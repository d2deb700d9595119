#include "theory/read/antlr/exchange.hpp"

#include <algorithm>
#include <set>

#include "theory/lr/resolve_conflicts.hpp"

namespace parsebench::antlr {

Exchange::Exchange(const Grammar& grammar, Budget budget)
    : grammar_(grammar), sets_(grammar), budget_(budget), uses_(grammar.nonterminals.size()) {
  for (const ProductionId id : grammar.productions.ids()) {
    const std::vector<Symbol>& rhs = grammar.productions[id].rhs;
    for (std::uint32_t at = 0; at < rhs.size(); ++at) {
      if (rhs[at].is_nonterminal()) uses_[rhs[at].nonterminal()].push_back({id, at + 1});
    }
  }
  for (NonterminalId top : grammar.nonterminals.ids()) {
    while (const auto unit = unit_above(top)) {
      spend(1);
      top = grammar.productions[*unit].lhs;
    }
    tops_.add(top);
  }
  for (const ProductionId id : grammar.productions.ids()) {
    const Production& production = grammar.productions[id];
    alternatives_.try_emplace({tops_[production.lhs], production.rhs}, id);
  }
}

// Visits each place where the terminal could come next: up from the reduction, past what can be
// empty, and down into what can begin with the terminal.
Exchange::Verdict Exchange::of_shifting(const LrState& state, ProductionId reduction,
                                        TerminalId terminal) {
  std::optional<Symbol> last;
  if (const LrItem item = state.kernel.back(); item.production != kStartProduction) {
    last = grammar_.productions[item.production].rhs[item.dot - 1];
  }
  Verdict verdict;
  std::vector<std::pair<LrItem, bool>> pending;  // with whether the walk goes up from its end
  for (const LrItem use : uses_after(state, reduction)) pending.emplace_back(use, true);
  std::set<NonterminalId> left;
  std::set<NonterminalId> entered;
  while (!pending.empty()) {
    const auto [place, goes_up] = pending.back();
    pending.pop_back();
    spend(1);
    const Production& production = grammar_.productions[place.production];
    if (place.dot == production.rhs.size()) {
      if (!goes_up || !left.insert(production.lhs).second) continue;
      for (const LrItem use : uses_[production.lhs]) pending.emplace_back(use, true);
      continue;
    }
    const Symbol symbol = production.rhs[place.dot];
    if (symbol == terminal && !moves_inward(place, reduction, last, verdict)) {
      return {place.production};
    }
    if (symbol.is_terminal()) continue;
    const NonterminalId rule = symbol.nonterminal();
    if (sets_.first[rule].contains(terminal) && !moves_inward(place, reduction, last, verdict) &&
        entered.insert(rule).second) {
      for (const ProductionId id : grammar_.nonterminals[rule].productions) {
        pending.emplace_back(LrItem{id, 0}, false);
      }
    }
    if (sets_.nullable[rule])
      pending.emplace_back(LrItem{place.production, place.dot + 1}, goes_up);
  }
  return verdict;
}

Exchange::Verdict Exchange::of_reducing(const LrState& state, ProductionId reduction,
                                        TerminalId terminal) {
  const NonterminalId rule = grammar_.productions[reduction].lhs;
  for (const LrItem item : state.kernel) {
    if (item.production == kStartProduction) continue;
    const Production& production = grammar_.productions[item.production];
    spend(1);
    const bool is_operator = item.dot == 1 && production.rhs[0] == rule;
    const bool reduces_too = item.dot == production.rhs.size() &&
                             !resolve_cell(grammar_, terminal, {item.production}).shifts;
    if (production.lhs != rule || !(is_operator || reduces_too)) return {item.production};
  }
  return {};
}

std::vector<LrItem> Exchange::uses_after(const LrState& state, ProductionId reduction) {
  const Production& reduced = grammar_.productions[reduction];
  if (!reduced.rhs.empty()) return uses_[reduced.lhs];
  std::vector<LrItem> uses;
  for (const LrItem item : closure(grammar_, state.kernel)) {
    spend(1);
    if (item.production != kStartProduction && next_symbol(grammar_, item) == Symbol(reduced.lhs)) {
      uses.push_back({item.production, item.dot + 1});
    }
  }
  return uses;
}

// Whether all that follows the dot can leave its production, and go to the one that is reduced or
// to `last`, the symbol on top of the stack.
bool Exchange::moves_inward(LrItem place, ProductionId reduction, std::optional<Symbol> last,
                            Verdict& verdict) {
  const Production& outer = grammar_.productions[place.production];
  const Symbols head = Symbols(outer.rhs).first(place.dot);
  const Symbols tail = Symbols(outer.rhs).subspan(place.dot);
  const bool is_loop = head.size() == 1 && head[0] == tops_[outer.lhs];
  const auto shorter = is_loop ? std::nullopt : find(tops_[outer.lhs], head);
  if (!is_loop && !shorter) return false;

  const bool last_loops =
      last && last->is_nonterminal() && find(last->nonterminal(), {&*last, 1}, tail);
  const Production& inner = grammar_.productions[reduction];
  const auto longer = last_loops ? std::nullopt : find(tops_[inner.lhs], inner.rhs, tail);
  if (!last_loops && !longer) return false;

  // ANTLR decides where alternatives begin, and the first decision has its way.
  if (shorter && !head.empty()) {
    if (choices_to(place.production) < choices_to(*shorter)) verdict.preferred = place.production;
  } else if (longer && choices_to(reduction) < choices_to(*longer)) {
    verdict.preferred = reduction;
  }
  return true;
}

std::optional<ProductionId> Exchange::find(NonterminalId top, Symbols head, Symbols tail) {
  spend(4 + head.size() + tail.size());
  std::vector<Symbol> rhs(head.begin(), head.end());
  rhs.insert(rhs.end(), tail.begin(), tail.end());
  const auto found = alternatives_.find({top, std::move(rhs)});
  return found == alternatives_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<ProductionId> Exchange::unit_above(NonterminalId rule) const {
  if (rule == grammar_.start || uses_[rule].size() != 1) return std::nullopt;
  const ProductionId use = uses_[rule][0].production;
  return grammar_.productions[use].rhs.size() == 1 ? std::optional(use) : std::nullopt;
}

// The alternatives that lead from the production's top down to it.
std::vector<ProductionId> Exchange::choices_to(ProductionId production) {
  std::vector<ProductionId> choices{production};
  while (const auto unit = unit_above(grammar_.productions[choices.back()].lhs)) {
    spend(1);
    choices.push_back(*unit);
  }
  std::reverse(choices.begin(), choices.end());
  return choices;
}

}  // namespace parsebench::antlr
