#include "engines/ll/ll_textbook/ll_driver.hpp"

#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

TextbookLlDriver::TextbookLlDriver(const Grammar& grammar, Budget budget)
    : columns_(grammar.terminals.size() + 1) {
  TopDownForm form = top_down_form(grammar, 1, budget);
  marked_ = std::move(form.grammar);
  budget.spend(marked_.rules.size() * columns_ / 8, "the LL(1) table");
  table_.assign(marked_.rules.size() * columns_, kNoEntry);
  for (const NonterminalId rule : marked_.rules.ids()) {
    const std::uint32_t first_production = predictions_.count();
    for (const Decision::Branch& branch : form.decisions[rule].branches) {
      table_[rule.value * columns_ + branch.terminal.value] = first_production + branch.alternative;
    }
    for (const Alternative& alternative : marked_.rules[rule].alternatives) {
      predictions_.add(alternative);
    }
  }
}

StepForm TextbookLlDriver::form(const Grammar& grammar) const {
  return {without_marks(marked_, grammar), marked_};
}

StepTable TextbookLlDriver::table() const {
  StepTable shown;
  for (const NonterminalId rule : marked_.rules.ids()) {
    shown.rows.push_back(marked_.rules[rule].name);
    for (const TerminalId terminal : IndexRange<TerminalId>(columns_ - 1)) {
      const std::uint32_t production = table_[rule.value * columns_ + terminal.value];
      if (production == kNoEntry) continue;
      shown.entries.push_back({rule.value, {terminal}, Step::Action::predict, production});
    }
  }
  return shown;
}

ParserSize TextbookLlDriver::size() const {
  return {marked_.rules.size(), table_.size() * sizeof(std::uint32_t) + predictions_.bytes()};
}

}  // namespace parsebench
