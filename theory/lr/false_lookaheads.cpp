// The canonical automaton can be huge, so it is built only if a search backwards through the LR(0)
// states has shown that some winning reduction lacks its token in some context.
#include "theory/lr/false_lookaheads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "theory/errors.hpp"
#include "theory/lr/canonical.hpp"
#include "theory/lr/paths.hpp"
#include "theory/lr/resolve_conflicts.hpp"

namespace parsebench {
namespace {

// Items of a state whose lookahead the reduction inherits, and the tokens not yet seen to follow
// it.
struct Lane {
  StateId state;
  std::vector<LrItem> items;
  TerminalSet missing;
};

// Replaces the predicted items by those that predict them, and strikes off what is written there.
void climb(const LrPaths& paths, Lane& lane, Budget& budget) {
  const Grammar& grammar = paths.grammar();
  std::set<LrItem> seen(lane.items.begin(), lane.items.end());
  TerminalSet written(grammar.terminals.size());
  for (std::size_t i = 0; i < lane.items.size(); ++i) {
    if (lane.items[i].dot > 0) continue;
    for (const LrItem after : paths.items_after(lane.state, lane.items[i].production)) {
      budget.spend(2, "checking precedence");
      if (after.production == kStartProduction) continue;
      const auto rest = std::span(grammar.productions[after.production].rhs).subspan(after.dot);
      const LrItem parent{after.production, after.dot - 1};
      if (paths.first_sets().add_first_of(rest, written) && seen.insert(parent).second) {
        lane.items.push_back(parent);
      }
    }
  }
  for (const TerminalId terminal : lane.missing.intersection(written).members()) {
    lane.missing.erase(terminal);
  }
  lane.items.assign(seen.begin(), seen.end());
  std::erase_if(lane.items, [](LrItem item) { return item.dot == 0; });
}

bool follow_in_every_context(const LrPaths& paths, const Lane& start, Budget& budget) {
  std::map<std::pair<StateId, std::vector<LrItem>>, TerminalSet> tried;
  for (std::vector<Lane> open{start}; !open.empty();) {
    Lane lane = std::move(open.back());
    open.pop_back();
    climb(paths, lane, budget);
    if (lane.missing.empty()) continue;
    if (lane.items.empty()) return false;
    const auto [entry, is_new] = tried.try_emplace({lane.state, lane.items}, lane.missing);
    if (!is_new && !entry->second.unite(lane.missing)) continue;
    for (LrItem& item : lane.items) --item.dot;
    for (const StateId before : paths.predecessors(lane.state)) {
      budget.spend(8, "checking precedence");
      open.push_back({before, lane.items, lane.missing});
    }
  }
  return true;
}

bool is_beyond_doubt(const Grammar& grammar, const LrAutomaton& automaton,
                     const std::vector<LrConflict>& lost_shifts, Budget budget) {
  std::map<std::pair<StateId, ProductionId>, TerminalSet> claims;
  for (const LrConflict& conflict : lost_shifts) {
    for (const ProductionId production : conflict.reductions) {
      claims.try_emplace({conflict.state, production}, grammar.terminals.size())
          .first->second.insert(conflict.terminal);
    }
  }
  const LrPaths paths(grammar, automaton);
  return std::all_of(claims.begin(), claims.end(), [&](const auto& claim) {
    const auto [state, production] = claim.first;
    const auto length = static_cast<std::uint32_t>(grammar.productions[production].rhs.size());
    return follow_in_every_context(paths, {state, {{production, length}}, claim.second}, budget);
  });
}

std::optional<LrConflict> compare_with_canonical(const Grammar& grammar, LrAutomaton automaton,
                                                 const std::vector<LrConflict>& lost_shifts,
                                                 Budget budget) {
  LrAutomaton canonical = build_canonical_lr1(grammar, automaton, budget);
  apply_precedence(grammar, canonical);
  apply_precedence(grammar, automaton);
  std::map<std::vector<LrItem>, std::vector<const LrState*>> copies;
  for (const LrState& state : canonical.states) copies[state.kernel].push_back(&state);
  for (const LrConflict& conflict : lost_shifts) {
    const LrState& state = automaton.states[conflict.state];
    const std::vector<LrAction> actions = state.actions(conflict.terminal);
    if (actions.empty()) continue;  // precedence has cut the state off
    for (const LrState* copy : copies[state.kernel]) {
      const std::vector<LrAction> right = copy->actions(conflict.terminal);
      if (!right.empty() && right != actions) return conflict;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<LrConflict> find_wrongly_resolved(const Grammar& grammar,
                                                const LrAutomaton& automaton, Budget budget) {
  if (automaton.kind == LrKind::lr1 || !grammar.has_precedence()) return std::nullopt;
  std::vector<LrConflict> lost_shifts = find_conflicts(grammar, automaton);
  std::erase_if(lost_shifts, [&](const LrConflict& conflict) {
    return !conflict.shifts || resolve_cell(grammar, conflict.terminal, conflict.reductions).shifts;
  });
  try {
    if (lost_shifts.empty() || is_beyond_doubt(grammar, automaton, lost_shifts, budget)) {
      return std::nullopt;
    }
    return compare_with_canonical(grammar, automaton, lost_shifts, budget);
  } catch (const LimitError& limit) {
    throw LimitError(fmt::format("to check that precedence resolves {} as it does LR(1), {}",
                                 name_of(automaton.kind), limit.what()));
  }
}

}  // namespace parsebench
