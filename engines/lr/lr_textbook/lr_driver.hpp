// The shift-reduce parser of the textbooks: a stack of states, full ACTION and GOTO tables, one
// shift or reduction a step.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <vector>

#include "engines/shared/textbook/right_sides.hpp"
#include "engines/steps.hpp"
#include "system/guarded_memory.hpp"
#include "theory/lr/lr_table.hpp"

namespace parsebench {

class TextbookLrDriver {
 public:
  // Throws NotApplicable or LimitError.
  TextbookLrDriver(const Grammar& grammar, Budget budget, LrKind kind);

  // Reads first[0], first[kStride], ... up to an end marker. Error positions count in that order.
  template <int kStride, class Observer>
  Outcome run(const Token* first, Reduction* out, Observer& observer) const {
    using Action = Step::Action;
    const Token* next = first;
    Reduction* end = out;
    std::uint32_t* const bottom = stack_.as<std::uint32_t>();
    std::uint32_t* top = bottom;
    std::uint32_t state = *top = 0;
    for (;;) {
      const auto depth = static_cast<std::size_t>(top - bottom) + 1;
      const LrAction action = actions_[state * action_columns_ + *next];
      if (action.kind == LrAction::Kind::shift) {
        observer.on_step({Action::shift, depth, state, {}, action.value});
        state = *++top = action.value;
        next += kStride;
      } else if (action.kind == LrAction::Kind::reduce) {
        const ReductionRule& rule = rules_[action.value];
        top -= rule.length;
        const std::uint32_t target = gotos_[*top * goto_columns_ + rule.lhs];
        observer.on_step({Action::reduce, depth, state, action.production(), target});
        state = *++top = target;
        *end++ = rule.number;
      } else if (action.kind == LrAction::Kind::accept) {
        observer.on_step({Action::accept, depth, state});
        return Outcome::accept(end - out);
      } else {
        observer.on_step({Action::error, depth, state});
        return Outcome::reject((next - first) * kStride);
      }
    }
  }

  static StepForm form(const Grammar& grammar) { return {grammar}; }
  StepTable table() const;
  ParserSize size() const;

 private:
  std::size_t state_count() const { return actions_.size() / action_columns_; }

  std::size_t action_columns_;  // the terminals and the invalid token
  std::size_t goto_columns_;
  std::vector<LrAction> actions_;
  // Allocated by calloc, so that pages without an entry take no memory.
  std::unique_ptr<std::uint32_t[], decltype(&std::free)> gotos_{nullptr, &std::free};
  std::vector<ReductionRule> rules_;
  GuardedMemory stack_{kParseStackBytes};
};

}  // namespace parsebench
