#include "theory/lr/summary.hpp"

#include <algorithm>

#include "theory/conflict_declarations.hpp"
#include "theory/errors.hpp"
#include "theory/lr/paths.hpp"
#include "theory/lr/resolve_conflicts.hpp"

namespace parsebench {
namespace {

using Resolution = LrConflictGroup::Resolution;

bool is_resolved(const LrConflictGroup& group) {
  return group.resolution != Resolution::unresolved;
}

Resolution resolution_of(const Grammar& grammar, const LrConflict& conflict,
                         const LrAutomaton& after_precedence) {
  const std::vector<LrAction> actions =
      after_precedence.states[conflict.state].actions(conflict.terminal);
  if (actions.empty()) return Resolution::unreached;
  const LrAction::Kind first = actions[0].kind;
  if (actions.size() > 1) {
    const bool greedy = grammar.greedy && actions.size() == 2 && first == LrAction::Kind::shift;
    return greedy ? Resolution::greedy : Resolution::unresolved;
  }
  if (first == LrAction::Kind::forbidden) return Resolution::error;
  return first == LrAction::Kind::reduce ? Resolution::reduce : Resolution::shift;
}

// Only the first `limit` unresolved groups and the first `limit` resolved ones get their terminals,
// since no others can be listed.
std::vector<LrConflictGroup> group_conflicts(const Grammar& grammar, const LrAutomaton& automaton,
                                             const LrAutomaton& after_precedence,
                                             std::size_t limit) {
  std::vector<LrConflictGroup> groups;
  const bool resolves = has_conflict_declarations(grammar);
  std::size_t unresolved = 0;
  std::size_t resolved = 0;
  for_each_conflict(grammar, automaton, [&](const LrConflict& conflict) {
    const Resolution resolution =
        resolves ? resolution_of(grammar, conflict, after_precedence) : Resolution::unresolved;
    const auto found = std::find_if(groups.rbegin(), groups.rend(), [&](const LrConflictGroup& g) {
      return g.state != conflict.state ||
             (g.shifts == conflict.shifts && g.resolution == resolution &&
              g.reductions == conflict.reductions);
    });
    if (found == groups.rend() || found->state != conflict.state) {
      groups.push_back({conflict.state, conflict.shifts, conflict.reductions, resolution});
      std::size_t& count = resolution == Resolution::unresolved ? unresolved : resolved;
      if (count++ < limit) groups.back().terminals.push_back(conflict.terminal);
    } else if (!found->terminals.empty()) {
      found->terminals.push_back(conflict.terminal);
    }
    return true;
  });
  std::stable_partition(groups.begin(), groups.end(), std::not_fn(is_resolved));
  return groups;
}

void add_inputs(const Grammar& grammar, const LrAutomaton& automaton,
                std::vector<LrConflictGroup>& groups, Budget budget) {
  if (groups.empty()) return;
  const LrPaths paths(grammar, automaton);
  try {
    for (LrConflictGroup& group : groups) {
      std::optional<std::vector<Symbol>> prefix;
      if (automaton.kind >= LrKind::lalr1) {
        prefix = paths.prefix(group.state, group.reductions[0], group.terminals[0], budget);
      }
      group.input = paths.yields().yield(prefix ? *prefix : paths.prefix(group.state));
    }
  } catch (const LimitError&) {
    return;
  }
}

}  // namespace

LrSummary summarise(const Grammar& grammar, const LrAutomaton& automaton, std::size_t limit,
                    Budget budget) {
  LrSummary summary{.as_written = count_conflicts(grammar, automaton), .resolved = automaton};
  const std::size_t reached = apply_precedence(grammar, summary.resolved);
  summary.states = automaton.kind >= LrKind::lalr1 ? reached : automaton.states.size();
  summary.after_precedence = count_conflicts(grammar, summary.resolved);
  summary.groups = group_conflicts(grammar, automaton, summary.resolved, limit);
  apply_greedy(grammar, summary.resolved);
  summary.after_greedy =
      grammar.greedy ? count_conflicts(grammar, summary.resolved) : summary.after_precedence;

  summary.group_count = summary.groups.size();
  if (summary.group_count > limit) {
    std::erase_if(summary.groups, is_resolved);
    summary.groups.resize(std::min(limit, summary.groups.size()));
  }
  for (LrConflictGroup& group : summary.groups) {
    if (!group.shifts) continue;
    group.shifting_items = shifting_items(grammar, automaton.states[group.state], group.terminals);
  }
  add_inputs(grammar, automaton, summary.groups, budget);
  return summary;
}

}  // namespace parsebench
