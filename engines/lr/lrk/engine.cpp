// `lrk`: a canonical LR(k) shift-reduce parser. Each state has a decision tree over the next k
// tokens, and the parser reads ahead only until one action is left.
#include <algorithm>

#include "engines/lr/lr_textbook/lr_entries.hpp"
#include "engines/registry.hpp"
#include "engines/shared/textbook/right_sides.hpp"
#include "engines/steps.hpp"
#include "engines/support/token_parser.hpp"
#include "system/guarded_memory.hpp"
#include "theory/lr/lrk_table.hpp"

namespace parsebench {
namespace {

using Action = Step::Action;

class LrkParser final : public TokenParser, public SteppingParser {
 public:
  explicit LrkParser(const Language& language)
      : TokenParser(language),
        language_(language),
        table_(build_lrk_table(language.grammar, language.max_k, language.budget)),
        goto_columns_(language.grammar.nonterminals.size()),
        rules_(reduction_rules(language.grammar)) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    NoObserver untraced;
    return run(tokens.data(), out, untraced);
  }
  Outcome parse_steps(std::span<const Token> tokens, Reduction* out,
                      StepObserver& observer) override {
    return run(tokens.data(), out, observer);
  }

  StepForm step_form() const override { return {language_.grammar}; }

  StepTable step_table() const override {
    StepTable shown;
    Budget budget = language_.budget;
    for (const StateId state : table_.decisions.ids()) {
      shown.rows.push_back(std::to_string(state.value));
      const auto add = [&](const Word& word, std::uint32_t packed) {
        const LrAction action = LrkTable::unpack(packed);
        shown.entries.push_back(
            {state.value, {word.begin(), word.end()}, step_of(action), action.value});
      };
      table_.lookahead.for_each_leaf(table_.decisions[state], add, budget);
      for (const NonterminalId id : language_.grammar.nonterminals.ids()) {
        const StateId target = table_.gotos[state.value * goto_columns_ + id.value];
        if (target != StateId())
          shown.entries.push_back({state.value, {id}, Action::shift, target.value});
      }
    }
    return shown;
  }

  ParserSize size() const override {
    return {table_.decisions.size(),
            table_.lookahead.bytes() + table_.decisions.size() * sizeof(LookaheadTable::Cell) +
                table_.gotos.size() * sizeof(StateId) + rules_.size() * sizeof(ReductionRule),
            std::nullopt};
  }

 private:
  template <class Observer>
  Outcome run(const Token* const first, Reduction* const out, Observer& observer) const {
    const Token* next = first;
    // Errors are reported at the furthest token examined. With precedence, the chosen action can
    // fail at an earlier token than an action that lookahead ruled out.
    const Token* furthest = first;
    Reduction* end = out;
    StateId* const bottom = stack_.as<StateId>();
    StateId* top = bottom;
    for (StateId state = *top = StateId();; *++top = state) {
      const Token* ahead = next;
      const LrAction action = LrkTable::unpack(
          LookaheadTable::value_of(table_.lookahead.decide(table_.decisions[state], ahead)));
      furthest = std::max(furthest, ahead);
      Step step{step_of(action), static_cast<std::size_t>(top - bottom) + 1, state.value};
      if (action.kind == LrAction::Kind::shift) {
        state = action.state();
        ++next;
      } else if (action.kind == LrAction::Kind::reduce) {
        const ReductionRule& rule = rules_[action.value];
        top -= rule.length;
        state = table_.gotos[top->value * goto_columns_ + rule.lhs];
        step.production = action.production();
        *end++ = rule.number;
      } else {
        observer.on_step(step);
        return step.action == Action::accept ? Outcome::accept(end - out)
                                             : Outcome::reject(furthest - first);
      }
      step.target = state.value;
      observer.on_step(step);
    }
  }

  const Language& language_;
  LrkTable table_;
  std::size_t goto_columns_;
  std::vector<ReductionRule> rules_;
  GuardedMemory stack_{kParseStackBytes};
};

}  // namespace

void add_lrk_engines(Registry& registry) {
  registry.add({.name = "lrk",
                .summary = "table-driven canonical LR(k), for the least k that fits",
                .family = EngineInfo::Family::lr,
                .exact_error = true},
               [](const Language& language) { return std::make_unique<LrkParser>(language); });
}

}  // namespace parsebench
