// Converts a cell of the ACTION table to a Step::Action, or to an entry of a StepTable.
#pragma once

#include "engines/steps.hpp"
#include "theory/lr/lr_table.hpp"

namespace parsebench {

inline Step::Action step_of(LrAction action) {
  if (action.kind == LrAction::Kind::shift) return Step::Action::shift;
  if (action.kind == LrAction::Kind::reduce) return Step::Action::reduce;
  return action.kind == LrAction::Kind::accept ? Step::Action::accept : Step::Action::error;
}

inline void add_entry(StepTable& table, StateId state, TerminalId terminal, LrAction action) {
  if (step_of(action) == Step::Action::error) return;
  table.entries.push_back({state.value, {terminal}, step_of(action), action.value});
}

}  // namespace parsebench
