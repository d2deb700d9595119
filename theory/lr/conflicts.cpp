#include "theory/lr/conflicts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/as_written.hpp"

namespace parsebench {
namespace {

// The terminals on which the state has more than one action.
std::vector<TerminalId> conflicting_terminals(const Grammar& grammar, const LrState& state) {
  const bool shifts = state.accepts || !state.shifts.empty();
  if (state.reductions.size() < (shifts ? 1 : 2)) return {};
  TerminalSet taken = shifted_terminals(grammar, state);
  TerminalSet conflicting(grammar.terminals.size());
  for (const LrReduction& reduction : state.reductions) {
    conflicting.unite(taken.intersection(reduction.lookahead));
    taken.unite(reduction.lookahead);
  }
  return conflicting.members();
}

}  // namespace

TerminalSet shifted_terminals(const Grammar& grammar, const LrState& state) {
  TerminalSet shifted(grammar.terminals.size());
  if (state.accepts) shifted.insert(kEndOfInput);
  for (const LrTransition& shift : state.shifts) shifted.insert(shift.symbol.terminal());
  return shifted;
}

void for_each_conflict(const Grammar& grammar, const LrAutomaton& automaton,
                       const std::function<bool(const LrConflict&)>& visit) {
  LrConflict conflict;
  for (const StateId id : automaton.states.ids()) {
    const LrState& state = automaton.states[id];
    conflict.state = id;
    for (const TerminalId terminal : conflicting_terminals(grammar, state)) {
      conflict.terminal = terminal;
      conflict.shifts =
          terminal == kEndOfInput ? state.accepts : state.transition(terminal) != nullptr;
      conflict.reductions.clear();
      for (const LrReduction& reduction : state.reductions) {
        if (reduction.lookahead.contains(terminal)) {
          conflict.reductions.push_back(reduction.production);
        }
      }
      if (!visit(conflict)) return;
    }
  }
}

ConflictCounts count_conflicts(const Grammar& grammar, const LrAutomaton& automaton) {
  ConflictCounts counts;
  for (const LrState& state : automaton.states) {
    if (state.reductions.empty()) continue;
    TerminalSet reduced(grammar.terminals.size());
    for (const LrReduction& reduction : state.reductions) {
      counts.reduce_reduce += reduced.count_common(reduction.lookahead);
      reduced.unite(reduction.lookahead);
    }
    counts.shift_reduce += reduced.count_common(shifted_terminals(grammar, state));
  }
  return counts;
}

std::vector<LrConflict> find_conflicts(const Grammar& grammar, const LrAutomaton& automaton,
                                       std::size_t limit) {
  std::vector<LrConflict> conflicts;
  for_each_conflict(grammar, automaton, [&](const LrConflict& conflict) {
    if (conflicts.size() < limit) conflicts.push_back(conflict);
    return conflicts.size() < limit;
  });
  return conflicts;
}

std::vector<LrItem> shifting_items(const Grammar& grammar, const LrState& state,
                                   std::span<const TerminalId> terminals) {
  std::vector<LrItem> items = closure(grammar, state.kernel);
  std::erase_if(items, [&](LrItem item) {
    std::optional<Symbol> next = next_symbol(grammar, item);
    if (item == LrItem{kStartProduction, 1}) next = kEndOfInput;
    return !next || next->is_nonterminal() ||
           !std::binary_search(terminals.begin(), terminals.end(), next->terminal());
  });
  return items;
}

std::string describe(const Grammar& grammar, const LrConflict& conflict,
                     std::span<const LrItem> shifting, std::span<const TerminalId> lookahead) {
  std::string choices;
  if (conflict.shifts) {
    choices =
        conflict.terminal == kEndOfInput ? "accept" : "shift in " + show(grammar, shifting[0]);
  }
  for (const ProductionId production : conflict.reductions) {
    choices +=
        (choices.empty() ? "reduce by " : ", or reduce by ") + as_written(grammar, production);
  }
  return fmt::format("{}/reduce conflict on {}: {}", conflict.shifts ? "shift" : "reduce",
                     as_written(grammar, lookahead), choices);
}

}  // namespace parsebench
