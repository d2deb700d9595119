#include "theory/lr/resolve_conflicts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/as_written.hpp"
#include "theory/errors.hpp"
#include "theory/sets/recursion.hpp"

namespace parsebench {
namespace {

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

// Each reduction is compared with the shift in file order. Once the shift loses, the rest all stay.
ResolvedCell resolve_cell(const Grammar& grammar, TerminalId terminal,
                          const std::vector<ProductionId>& reductions) {
  const std::optional<Precedence>& token = grammar.terminals[terminal].precedence;
  ResolvedCell cell;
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
    const ResolvedCell cell = resolve_cell(grammar, conflict.terminal, conflict.reductions);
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

LrAutomaton build_resolved_automaton(const Grammar& grammar, LrKind kind, Budget budget) {
  LrAutomaton automaton = build_lr_automaton(grammar, kind, budget);
  apply_precedence(grammar, automaton);
  apply_greedy(grammar, automaton);
  return automaton;
}

// An endless series of reductions either returns to an earlier stack, which requires a cycle, or
// keeps pushing nullable symbols, which requires hidden left recursion.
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
