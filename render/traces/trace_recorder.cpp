#include "render/traces/trace_recorder.hpp"

#include <algorithm>

#include "system/guarded_memory.hpp"

namespace parsebench {
namespace {

using Action = Step::Action;

// The number of the user's production, if the alternative is that production followed by its mark.
std::optional<std::uint32_t> as_written(const Grammar& user, const Grammar& run, ProductionId id,
                                        const Alternative& alternative) {
  const Production& production = run.productions[id];
  if (alternative.size() != production.rhs.size() + 1 || !alternative.back().is_mark()) return {};
  const std::optional<ProductionId> original = user.find_production(alternative.back().value);
  if (!original || user.show(*original) != run.show(id)) return {};
  return alternative.back().value;
}

class Recorder final : public StepObserver {
 public:
  Recorder(Trace& trace, StepForm form, const Grammar& user, std::size_t limit)
      : trace_(trace), limit_(limit) {
    trace.top_down = form.marked.has_value();
    trace.from_right = form.from_right;
    trace.grammar = form.from_right ? mirrored(std::move(form.grammar)) : std::move(form.grammar);
    if (!form.marked) return;
    for (MarkedRule& rule : form.marked->rules) {
      for (Alternative& alternative : rule.alternatives) {
        alternatives_.push_back(alternative);
        if (form.from_right) std::reverse(alternative.begin(), alternative.end());
      }
    }
    if (!take_numbers_of(user)) trace.rewritten = std::move(form.marked);
    push(add_node({trace.grammar.start}));
  }

  void on_step(const Step& step) override {
    if (++trace_.step_count > limit_) return;
    trace_.moves.push_back({step, top_, consumed_});
    if (step.action == Action::predict) predict(step.production);
    if (step.action == Action::match) match();
    if (step.action == Action::shift) shift(step);
    if (step.action == Action::reduce) reduce(step);
    if (step.action == Action::backtrack) backtrack(step.target);
    for (; top_ != Trace::kNone && trace_.entries[top_].node == Trace::kNone; pop()) {
      trace_.moves.back().output.push_back(trace_.entries[top_].mark);
    }
  }

 private:
  bool take_numbers_of(const Grammar& user) {
    Grammar renumbered = trace_.grammar;
    for (const ProductionId id : renumbered.productions.ids()) {
      const auto number = as_written(user, trace_.grammar, id, alternatives_[id]);
      if (!number) return false;
      renumbered.productions[id].number = *number;
    }
    trace_.grammar = std::move(renumbered);
    return true;
  }

  std::size_t add_node(Trace::Node node) {
    node.born = trace_.moves.size();
    trace_.nodes.push_back(node);
    return trace_.nodes.size() - 1;
  }

  void push(std::size_t node, std::uint32_t mark = 0) {
    trace_.entries.push_back({top_, node, mark});
    top_ = trace_.entries.size() - 1;
  }

  std::size_t pop() {
    const Trace::Entry& entry = trace_.entries.at(top_);
    top_ = entry.below;
    return entry.node;
  }

  // The position, counted from the left, of the child that is read after `index` others.
  std::size_t position_of(std::size_t index, std::size_t count) const {
    return trace_.from_right ? count - 1 - index : index;
  }

  void predict(ProductionId production) {
    const std::size_t parent = trace_.moves.back().node = pop();
    const std::vector<Symbol>& rhs = trace_.grammar.productions[production].rhs;
    std::size_t index = rhs.size();
    const Alternative& alternative = alternatives_[production];
    for (auto element = alternative.rbegin(); element != alternative.rend(); ++element) {
      if (element->is_mark()) {
        push(Trace::kNone, element->value);
      } else {
        const std::size_t position = position_of(--index, rhs.size());
        push(add_node({.symbol = rhs[position], .parent = parent, .position = position}));
      }
    }
  }

  void match() {
    trace_.moves.back().node = pop();
    ++consumed_;
  }

  void push_with_state(Symbol symbol, const Step& step) {
    trace_.moves.back().node =
        add_node({.symbol = symbol, .state = static_cast<std::uint32_t>(step.target)});
    push(trace_.moves.back().node);
  }

  void shift(const Step& step) {
    push_with_state(TerminalId(trace_.sentence->tokens()[trace_.token_index(consumed_++)]), step);
  }

  void reduce(const Step& step) {
    const Production& production = trace_.grammar.productions[step.production];
    for (std::size_t index = production.rhs.size(); index-- > 0;) {
      Trace::Node& child = trace_.nodes[pop()];
      child.parent = trace_.nodes.size();
      child.position = position_of(index, production.rhs.size());
    }
    push_with_state(production.lhs, step);
  }

  void backtrack(std::size_t target) {
    top_ = trace_.moves.at(target).top;
    consumed_ = trace_.moves[target].consumed;
    for (auto node = trace_.nodes.rbegin(); node->born > target; ++node) {
      node->died = std::min(node->died, trace_.moves.size());
    }
  }

  Trace& trace_;
  std::size_t limit_;
  IndexVector<ProductionId, Alternative> alternatives_;  // in the order of reading
  std::size_t top_ = Trace::kNone;
  std::size_t consumed_ = 0;
};

}  // namespace

Trace record_steps(SteppingParser& parser, const Grammar& user, const LexedText& sentence,
                   std::size_t limit) {
  Trace trace{"", &sentence};
  trace.table = parser.step_table();
  Recorder recorder(trace, parser.step_form(), user, limit);
  trace.limit = "the parser passed its limit on steps or memory";
  const GuardedMemory output(kDerivationBytes);
  try {
    trace.outcome = parser.parse_steps(sentence.tokens(), output.as<Reduction>(), recorder);
  } catch (const LimitError& error) {
    trace.outcome = Outcome::limit();
    trace.limit = error.what();
  }
  return trace;
}

}  // namespace parsebench
