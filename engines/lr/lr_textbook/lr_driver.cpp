#include "engines/lr/lr_textbook/lr_driver.hpp"

#include "engines/lr/lr_textbook/lr_entries.hpp"

namespace parsebench {

TextbookLrDriver::TextbookLrDriver(const Grammar& grammar, Budget budget, LrKind kind)
    : action_columns_(grammar.terminals.size() + 1),
      goto_columns_(grammar.nonterminals.size()),
      rules_(reduction_rules(grammar)) {
  const LrTable table = build_lr_table(grammar, kind, budget);
  actions_.reserve(table.actions.size() * action_columns_);
  gotos_.reset(static_cast<std::uint32_t*>(
      std::calloc(table.gotos.size() * goto_columns_, sizeof(std::uint32_t))));
  if (!gotos_) throw std::bad_alloc();
  for (const StateId state : table.actions.ids()) {
    actions_.insert(actions_.end(), table.actions[state].begin(), table.actions[state].end());
    actions_.emplace_back();
    for (const auto [lhs, target] : table.gotos[state].entries) {
      gotos_[state.value * goto_columns_ + lhs.value] = target.value;
    }
  }
}

StepTable TextbookLrDriver::table() const {
  StepTable shown;
  for (std::uint32_t state = 0; state < state_count(); ++state) {
    shown.rows.push_back(std::to_string(state));
    for (const TerminalId terminal : IndexRange<TerminalId>(action_columns_ - 1)) {
      add_entry(shown, StateId(state), terminal,
                actions_[state * action_columns_ + terminal.value]);
    }
    for (const NonterminalId nonterminal : IndexRange<NonterminalId>(goto_columns_)) {
      const std::uint32_t target = gotos_[state * goto_columns_ + nonterminal.value];
      if (target != 0) shown.entries.push_back({state, {nonterminal}, Step::Action::shift, target});
    }
  }
  return shown;
}

ParserSize TextbookLrDriver::size() const {
  return {state_count(), actions_.size() * sizeof(LrAction) +
                             state_count() * goto_columns_ * sizeof(std::uint32_t) +
                             rules_.size() * sizeof(ReductionRule)};
}

}  // namespace parsebench
