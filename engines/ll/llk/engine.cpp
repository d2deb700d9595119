// `llk`: a full LL(k) predictive parser. The stack holds rows of the table in place of
// nonterminals. A row is a nonterminal with its context, the strings of k tokens that can follow it
// there. A prediction reads ahead only until one production is left.

#include "engines/ll/llk/llk_table.hpp"
#include "engines/registry.hpp"
#include "engines/shared/textbook/right_sides.hpp"
#include "engines/steps.hpp"
#include "engines/support/token_parser.hpp"
#include "system/guarded_memory.hpp"

namespace parsebench {
namespace {

class LlkParser final : public TokenParser, public SteppingParser {
 public:
  explicit LlkParser(const Language& language)
      : TokenParser(language),
        language_(language),
        table_(build_llk_table(language.grammar, language.max_k, language.budget)) {
    for (const LlkTable::Expansion& expansion : table_.expansions) {
      predictions_.add(expansion.elements);
    }
  }

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    NoObserver untraced;
    return run(tokens.data(), out, untraced);
  }
  Outcome parse_steps(std::span<const Token> tokens, Reduction* out,
                      StepObserver& observer) override {
    return run(tokens.data(), out, observer);
  }

  StepForm step_form() const override {
    return {without_marks(table_.grammar, language_.grammar), table_.grammar};
  }

  // A nonterminal's second context is called A#2.
  StepTable step_table() const override {
    StepTable shown;
    Budget budget = language_.budget;
    IndexVector<NonterminalId, std::size_t> contexts(table_.grammar.rules.size());
    for (const LlkTable::Row& row : table_.rows) {
      const auto index = static_cast<std::uint32_t>(shown.rows.size());
      const std::size_t nth = ++contexts[row.rule];
      shown.rows.push_back(table_.grammar.rules[row.rule].name +
                           (nth > 1 ? "#" + std::to_string(nth) : ""));
      const auto add = [&](const Word& word, std::uint32_t expansion) {
        shown.entries.push_back({index,
                                 {word.begin(), word.end()},
                                 Step::Action::predict,
                                 table_.expansions[expansion].production.value});
      };
      table_.lookahead.for_each_leaf(row.decision, add, budget);
    }
    return shown;
  }

  ParserSize size() const override {
    return {table_.rows.size(),
            table_.lookahead.bytes() + table_.rows.size() * sizeof(LlkTable::Row) +
                predictions_.bytes(),
            std::nullopt};
  }

 private:
  template <class Observer>
  Outcome run(const Token* const first, Reduction* const out, Observer& observer) const {
    using Action = Step::Action;
    const Token* next = first;
    Reduction* end = out;
    Element* const bottom = stack_.as<Element>();
    Element* top = bottom;
    *top++ = Element::of(kEndOfInput);
    *top++ = {Element::Kind::nonterminal, table_.start};
    for (;;) {
      const auto depth = static_cast<std::size_t>(top - bottom);
      const Element element = *--top;
      const Token* ahead = next;
      if (element.is_mark()) {
        *end++ = static_cast<Reduction>(element.value);
        continue;
      }
      if (element.is_terminal() && element.value == *next++) {
        observer.on_step({*ahead == kEndOfInput.value ? Action::accept : Action::match, depth});
        if (*ahead == kEndOfInput.value) return Outcome::accept(end - out);
        continue;
      }
      const auto row = element.is_terminal() ? std::nullopt : std::optional(element.value);
      const LookaheadTable::Cell cell =
          row ? table_.lookahead.decide(table_.rows[*row].decision, ahead) : LookaheadTable::kError;
      if (cell == LookaheadTable::kError) {
        observer.on_step({Action::error, depth, row});
        return Outcome::reject(ahead - first);
      }
      const std::uint32_t expansion = LookaheadTable::value_of(cell);
      observer.on_step({Action::predict, depth, row, table_.expansions[expansion].production});
      top = predictions_.push(expansion, top);
    }
  }

  const Language& language_;
  LlkTable table_;
  Predictions predictions_;
  GuardedMemory stack_{kParseStackBytes};
};

}  // namespace

// Error positions are exact, except where precedence or %greedy forces strong LL(k) with k > 1.
void add_llk_engines(Registry& registry) {
  registry.add({.name = "llk",
                .summary = "table-driven full LL(k), for the least k that fits",
                .family = EngineInfo::Family::ll},
               [](const Language& language) { return std::make_unique<LlkParser>(language); });
}

}  // namespace parsebench
