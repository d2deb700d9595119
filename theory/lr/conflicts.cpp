#include "theory/lr/conflicts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "theory/errors.hpp"
#include "theory/sets/recursion.hpp"
#include "theory/wording.hpp"

namespace parsebench {
namespace {

// The terminals on which the state has more than one action.
std::vector<TerminalId> contested_terminals(const Grammar& grammar, const LrState& state) {
  const bool shifts = state.accepts || !state.shifts.empty();
  if (state.reductions.size() < (shifts ? 1 : 2)) return {};
  TerminalSet taken(grammar.terminals.size());
  TerminalSet contested = taken;
  if (state.accepts) taken.insert(kEndOfInput);
  for (const LrTransition& shift : state.shifts) taken.insert(shift.symbol.terminal());
  for (const LrReduction& reduction : state.reductions) {
    contested.unite(taken.intersection(reduction.lookahead));
    taken.unite(reduction.lookahead);
  }
  return contested.members();
}

std::size_t clear_unreached_states(LrAutomaton& automaton) {
  std::vector<char> reached(automaton.states.size());
  std::vector<StateId> queue{StateId()};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const LrState& state = automaton.states[queue[i]];
    for (const auto* transitions : {&state.shifts, &state.gotos}) {
      for (const LrTransition& transition : *transitions) {
        if (reached[transition.target.value] == 0) queue.push_back(transition.target);
        reached[transition.target.value] = 1;
      }
    }
  }
  for (std::size_t i = 1; i < reached.size(); ++i) {
    LrState& state = automaton.states[StateId(i)];
    if (reached[i] == 0) state = LrState{std::move(state.kernel)};
  }
  return queue.size();
}

}  // namespace

void for_each_conflict(const Grammar& grammar, const LrAutomaton& automaton,
                       const std::function<bool(const LrConflict&)>& visit) {
  LrConflict conflict;
  for (const StateId id : automaton.states.ids()) {
    const LrState& state = automaton.states[id];
    conflict.state = id;
    for (const TerminalId terminal : contested_terminals(grammar, state)) {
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
  for_each_conflict(grammar, automaton, [&](const LrConflict& conflict) {
    counts.shift_reduce += conflict.shifts ? 1 : 0;
    counts.reduce_reduce += conflict.reductions.size() - 1;
    return true;
  });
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

// Reductions meet the shift in file order, and once one has removed it the rest have no rival.
SettledCell settle_cell(const Grammar& grammar, TerminalId terminal,
                        const std::vector<ProductionId>& reductions) {
  const std::optional<Precedence>& token = grammar.terminals[terminal].precedence;
  SettledCell cell;
  for (const ProductionId production : reductions) {
    const std::optional<Precedence>& rule = grammar.productions[production].precedence;
    bool reduces = true;
    if (cell.shifts && token && rule) {
      if (token->level != rule->level) {
        cell.shifts = token->level > rule->level;
        reduces = !cell.shifts;
      } else if (token->associativity != Associativity::unspecified) {
        cell.shifts = token->associativity == Associativity::right;
        reduces = token->associativity == Associativity::left;
        cell.forbidden = token->associativity == Associativity::none;
      }
    }
    if (reduces) cell.reductions.push_back(production);
  }
  return cell;
}

std::size_t apply_precedence(const Grammar& grammar, LrAutomaton& automaton) {
  if (!grammar.has_precedence()) return automaton.states.size();
  for_each_conflict(grammar, automaton, [&](const LrConflict& conflict) {
    if (!conflict.shifts || conflict.terminal == kEndOfInput) return true;
    LrState& state = automaton.states[conflict.state];
    const SettledCell cell = settle_cell(grammar, conflict.terminal, conflict.reductions);
    if (cell.forbidden) state.forbidden.push_back(conflict.terminal);
    if (!cell.shifts) {
      state.shifts.erase(state.shifts.begin() +
                         (state.transition(conflict.terminal) - state.shifts.data()));
    }
    for (LrReduction& reduction : state.reductions) {
      if (!std::binary_search(cell.reductions.begin(), cell.reductions.end(),
                              reduction.production)) {
        reduction.lookahead.erase(conflict.terminal);
      }
    }
    return true;
  });
  return clear_unreached_states(automaton);
}

void apply_greedy(const Grammar& grammar, LrAutomaton& automaton) {
  if (!grammar.greedy) return;
  for_each_conflict(grammar, automaton, [&](const LrConflict& conflict) {
    if (conflict.reductions.size() > 1 || conflict.terminal == kEndOfInput) return true;
    for (LrReduction& reduction : automaton.states[conflict.state].reductions) {
      reduction.lookahead.erase(conflict.terminal);
    }
    return true;
  });
}

LrAutomaton build_settled_automaton(const Grammar& grammar, LrKind kind, Budget budget) {
  LrAutomaton automaton = build_lr_automaton(grammar, kind, budget);
  apply_precedence(grammar, automaton);
  apply_greedy(grammar, automaton);
  return automaton;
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

std::string describe(const Grammar& grammar, const LrState& state, const LrConflict& conflict,
                     std::span<const TerminalId> lookahead) {
  std::string choices;
  if (conflict.shifts) {
    choices =
        conflict.terminal == kEndOfInput
            ? "accept"
            : "shift in " + show(grammar, shifting_items(grammar, state, lookahead.first(1))[0]);
  }
  for (const ProductionId production : conflict.reductions) {
    choices +=
        (choices.empty() ? "reduce by " : ", or reduce by ") + as_written(grammar, production);
  }
  return fmt::format("{}/reduce conflict on {}: {}", conflict.shifts ? "shift" : "reduce",
                     as_written(grammar, lookahead), choices);
}

// An endless run of reductions either returns to a stack that it had before, which takes a cycle,
// or piles up nullable symbols without end, which takes hidden left recursion.
void refuse_endless_reductions(const Grammar& grammar) {
  const Recursions recursions(grammar);
  const std::optional<Recursion>& found = recursions.cycle ? recursions.cycle : recursions.hidden;
  if (!found) return;
  throw NotApplicable(fmt::format("an LR parser could reduce for ever, since {} {}: {}",
                                  rule_title(grammar, found->nonterminal(grammar)),
                                  recursions.cycle ? "derives itself" : "has hidden left recursion",
                                  show(grammar, *found)));
}

}  // namespace parsebench
