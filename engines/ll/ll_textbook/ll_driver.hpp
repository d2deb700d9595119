// The predictive parser of the textbooks. Each step pops one grammar symbol: a terminal must match
// the next token, and a nonterminal is replaced by the right side that the table predicts.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/shared/textbook/right_sides.hpp"
#include "engines/steps.hpp"
#include "system/guarded_memory.hpp"

namespace parsebench {

class TextbookLlDriver {
 public:
  // Throws NotApplicable or LimitError.
  TextbookLlDriver(const Grammar& grammar, Budget budget);

  // Reads first[0], first[kStride], ... up to an end marker. Error positions count in that order.
  template <int kStride, class Observer>
  Outcome run(const Token* first, Reduction* out, Observer& observer) const {
    using Action = Step::Action;
    const Token* next = first;
    Reduction* end = out;
    Element* const bottom = stack_.as<Element>();
    Element* top = bottom;
    *top++ = Element::of(kEndOfInput);
    *top++ = Element::of(marked_.start);
    for (;;) {
      const auto depth = static_cast<std::size_t>(top - bottom);
      const Element element = *--top;
      if (element.is_mark()) {
        *end++ = static_cast<Reduction>(element.value);
      } else if (element.is_nonterminal()) {
        const std::uint32_t production = table_[element.value * columns_ + *next];
        if (production == kNoEntry) {
          observer.on_step({Action::error, depth, element.value});
          return Outcome::reject((next - first) * kStride);
        }
        observer.on_step({Action::predict, depth, element.value, ProductionId(production)});
        top = predictions_.push(production, top);
      } else if (element.value != *next) {
        observer.on_step({Action::error, depth});
        return Outcome::reject((next - first) * kStride);
      } else if (element.terminal() == kEndOfInput) {
        observer.on_step({Action::accept, depth});
        return Outcome::accept(end - out);
      } else {
        observer.on_step({Action::match, depth});
        next += kStride;
      }
    }
  }

  StepForm form(const Grammar& grammar) const;
  StepTable table() const;
  ParserSize size() const;

 private:
  static constexpr std::uint32_t kNoEntry = UINT32_MAX;

  MarkedGrammar marked_;
  std::size_t columns_;  // the terminals and the invalid token
  std::vector<std::uint32_t> table_;
  Predictions predictions_;
  GuardedMemory stack_{kParseStackBytes};
};

}  // namespace parsebench
