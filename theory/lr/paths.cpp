#include "theory/lr/paths.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "theory/support/min_queue.hpp"

namespace parsebench {
namespace {

template <class Visit>
void for_each_transition(const LrState& state, Visit visit) {
  for (const LrTransition& transition : state.shifts) visit(transition);
  for (const LrTransition& transition : state.gotos) visit(transition);
}

}  // namespace

LrPaths::LrPaths(const Grammar& grammar, const LrAutomaton& automaton)
    : grammar_(grammar),
      automaton_(automaton),
      yields_(grammar),
      first_(grammar),
      first_predecessor_(automaton.states.size() + 1),
      distance_(automaton.states.size(), UINT64_MAX),
      parent_(automaton.states.size()) {
  MinQueue<StateId> queue;
  queue.push(distance_.front() = 0, StateId());
  while (!queue.empty()) {
    const std::pair<std::uint64_t, StateId> nearest = queue.pop();
    if (nearest.first != distance_[nearest.second]) continue;
    for_each_transition(state(nearest.second), [&](const LrTransition& edge) {
      ++first_predecessor_[edge.target.value];
      const std::uint64_t through = nearest.first + yields_.length(edge.symbol);
      if (through >= distance_[edge.target]) return;
      parent_[edge.target] = nearest.second;
      queue.push(distance_[edge.target] = through, edge.target);
    });
  }
  // The sums are the ends of the states' ranges. Filling a range backwards leaves its beginning.
  std::partial_sum(first_predecessor_.begin(), first_predecessor_.end(),
                   first_predecessor_.begin());
  predecessors_.resize(first_predecessor_.back());
  for (std::size_t i = automaton.states.size(); i-- > 0;) {
    for_each_transition(state(StateId(i)), [&](const LrTransition& edge) {
      predecessors_[--first_predecessor_[edge.target.value]] = StateId(i);
    });
  }
}

Symbol LrPaths::entered_by(StateId id) const {
  const LrItem item = state(id).kernel.front();
  return next_symbol(grammar_, {item.production, item.dot - 1}).value();
}

std::vector<Symbol> LrPaths::prefix(StateId id) const {
  std::vector<Symbol> symbols;
  for (; id != StateId(); id = parent_[id]) symbols.push_back(entered_by(id));
  std::reverse(symbols.begin(), symbols.end());
  return symbols;
}

// An A* search backwards through the items, for an item `B -> β • A γ` with `terminal` in FIRST(γ).
// The estimate is the distance from the start state, which is exact once that item is found.
std::optional<std::vector<Symbol>> LrPaths::prefix(StateId id, ProductionId reduction,
                                                   TerminalId terminal, Budget& budget) const {
  struct Place {
    StateId state;
    LrItem item;
    std::uint64_t behind;  // tokens between here and the reduction
    std::size_t came_from;
  };
  std::vector<Place> places;
  std::set<std::pair<StateId, LrItem>> seen;
  MinQueue<Place> queue;
  const auto push = [&](const Place& place) {
    budget.spend(8, "the search for an input that reaches a conflict");
    // Ties go to the state nearest the start, which finds an answer without visiting all of them.
    const std::uint64_t far = distance_[place.state];
    queue.push((place.behind + far) * 64 + std::min<std::uint64_t>(far, 63), place);
  };
  const auto answer = [&] {
    std::vector<Symbol> symbols = prefix(places.back().state);
    for (std::size_t at = places.size() - 1; at != 0; at = places[at].came_from) {
      const Place& later = places[places[at].came_from];
      if (later.item.dot > 0) symbols.push_back(entered_by(later.state));
    }
    return symbols;
  };

  push({id, {reduction, static_cast<std::uint32_t>(grammar_.productions[reduction].rhs.size())}});
  while (!queue.empty()) {
    const Place place = queue.pop().second;
    if (!seen.emplace(place.state, place.item).second) continue;
    const std::size_t index = places.size();
    places.push_back(place);
    if (place.item.dot > 0) {
      const std::uint64_t behind = place.behind + yields_.length(entered_by(place.state));
      for (const StateId before : predecessors(place.state)) {
        push({before, {place.item.production, place.item.dot - 1}, behind, index});
      }
      continue;
    }
    for (const LrItem after : items_after(place.state, place.item.production)) {
      if (after.production == kStartProduction) {
        if (terminal == kEndOfInput) return answer();
        continue;
      }
      TerminalSet next(grammar_.terminals.size());
      const bool may_end = first_.add_first_of(
          std::span(grammar_.productions[after.production].rhs).subspan(after.dot), next);
      budget.spend(2, "the search for an input that reaches a conflict");
      if (next.contains(terminal)) return answer();
      if (may_end) push({place.state, {after.production, after.dot - 1}, place.behind, index});
    }
  }
  return std::nullopt;
}

// Dijkstra's algorithm on stacks. Completing an item pops states and pushes one, so each stack is
// identified by its height and its top state.
bool LrPaths::complete(const std::vector<Symbol>& prefix, Phrase& phrase) const {
  std::vector<StateId> stack(1);
  for (const Symbol symbol : prefix)
    stack.push_back(state(stack.back()).transition(symbol)->target);
  struct Top {
    std::size_t index;
    StateId state;
    LrItem finished{};
    std::size_t came_from = 0;
  };
  std::vector<Top> tops;
  std::set<std::pair<std::size_t, StateId>> seen;
  MinQueue<Top> queue;
  queue.push(0, {stack.size() - 1, stack.back()});
  const auto rest_of = [this](LrItem item) {
    return std::span(grammar_.productions[item.production].rhs).subspan(item.dot);
  };
  while (true) {
    const auto [cost, top] = queue.pop();
    if (!seen.emplace(top.index, top.state).second) continue;
    tops.push_back(top);
    if (state(top.state).accepts) break;
    for (const LrItem item : state(top.state).kernel) {
      const std::size_t below = top.index - item.dot;
      const StateId next =
          state(stack[below]).transition(grammar_.productions[item.production].lhs)->target;
      queue.push(cost + yields_.length(rest_of(item)), {below + 1, next, item, tops.size() - 1});
    }
  }
  std::vector<LrItem> items;
  for (std::size_t at = tops.size() - 1; at != 0; at = tops[at].came_from) {
    items.push_back(tops[at].finished);
  }
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    if (!yields_.append(rest_of(*item), phrase)) return false;
    phrase.reductions.push_back(grammar_.productions[item->production].number);
  }
  return true;
}

}  // namespace parsebench
