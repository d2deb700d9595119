// `backtrack`: top-down parsing by depth-first search, with no lookahead and no memoisation. It
// tries a rule's alternatives in order. On failure it returns to the latest choice that has an
// untried alternative, even if that choice lies inside a rule that had already succeeded.
#include <algorithm>
#include <type_traits>

#include "engines/registry.hpp"
#include "engines/steps.hpp"
#include "engines/support/token_parser.hpp"
#include "theory/conflict_declarations.hpp"
#include "theory/rewrite/flat_grammar.hpp"
#include "theory/rewrite/left_corners.hpp"
#include "theory/rewrite/top_down_form.hpp"
#include "theory/rewrite/unambiguous.hpp"

namespace parsebench {
namespace {

// The search can take exponential time, so it gives up with `limit` beyond these bounds.
constexpr std::uint64_t kBaseSteps = 20'000'000;
constexpr std::uint64_t kStepsPerToken = 500;
constexpr std::size_t kMostEntries = 30'000'000;  // frames and choices together

// Prefers the grammar as written, so that a trace shows the backtracking of the user's own rules.
MarkedGrammar form_to_run(const Language& language) {
  const Grammar& grammar = language.grammar;
  MarkedGrammar written = with_marks(grammar);
  if (!has_conflict_declarations(grammar) && LeftCorners(written).recursive_groups().empty()) {
    return written;
  }
  return general_top_down_form(grammar, language.budget);
}

// A return address in a linked stack. Frames never change, so a choice saves only the top's index.
struct Frame {
  std::uint32_t resume;
  std::uint32_t below;
};

struct Choice {
  std::uint32_t rule;
  std::uint32_t alternative;  // the next to try
  std::uint32_t position;
  std::uint32_t frame;
  std::uint32_t frame_count;
  std::uint32_t written;
};

struct Machine {
  MarkedGrammar marked;
  FlatGrammar flat;
  bool unambiguous;
  std::vector<Frame> frames{};
  std::vector<Choice> choices{};
};

template <class Observer>
class Search {
 public:
  Search(Machine& machine, std::span<const Token> tokens, Reduction* out, Observer& observer)
      : machine_(machine), flat_(machine.flat), tokens_(tokens), out_(out), observer_(observer) {
    machine.frames.assign(1, {});
    machine.choices.clear();
    steps_left_ = kBaseSteps + kStepsPerToken * tokens.size();
  }

  // Unless the grammar is known to be unambiguous, the search continues after the first derivation,
  // and answers `not_applicable` if it finds a second. A traced search stops at the first.
  Outcome run() {
    if (tokens_.size() > kMostEntries) return Outcome::limit();
    const Status status = find_parse();
    if (status == Status::limit) return Outcome::limit();
    report({status == Status::accepted ? Step::Action::accept : Step::Action::error});
    if (status == Status::rejected) return Outcome::reject(furthest_);
    const Outcome outcome = Outcome::accept(written_);
    if (kObserved || machine_.unambiguous) return outcome;
    const std::vector<Reduction> first(out_, out_ + written_);
    const Status second = backtrack() ? find_parse() : Status::rejected;
    if (second == Status::limit) return Outcome::limit();
    if (second == Status::accepted) return {.status = Status::not_applicable, .ambiguous = true};
    std::copy(first.begin(), first.end(), out_);
    return outcome;
  }

 private:
  using Kind = FlatGrammar::Slot::Kind;
  static constexpr bool kObserved = !std::is_same_v<Observer, NoObserver>;

  TerminalId next_token() const { return TerminalId(tokens_.data()[position_]); }

  Status find_parse() {
    while (slot_ != FlatGrammar::kAccept) {
      if (--steps_left_ == 0 || machine_.frames.size() + machine_.choices.size() > kMostEntries) {
        return Status::limit;
      }
      if (!step() && !backtrack()) return Status::rejected;
    }
    return Status::accepted;
  }

  bool step() {
    const FlatGrammar::Slot slot = flat_.slots[slot_++];
    switch (slot.kind) {
      case Kind::terminal:
        if (next_token().value != slot.value) return false;
        if (next_token() == kEndOfInput) return true;
        report({Step::Action::match});
        furthest_ = std::max(furthest_, ++position_);
        --depth_;
        return true;
      case Kind::nonterminal: {
        const NonterminalId rule(slot.value);
        if (machine_.marked.rules[rule].fails_before(next_token())) return false;
        // A tail call needs no frame, so returning from a long list takes one step.
        if (flat_.slots[slot_].kind != Kind::end) {
          machine_.frames.push_back({slot_, frame_});
          frame_ = machine_.frames.size() - 1;
        }
        predict(rule, flat_.first_alternative(rule));
        return true;
      }
      case Kind::mark:
        out_[written_++] = slot.value;
        --depth_;
        return true;
      case Kind::end:
        slot_ = machine_.frames[frame_].resume;
        frame_ = machine_.frames[frame_].below;
        return true;
    }
    return false;
  }

  void predict(NonterminalId rule, std::uint32_t alternative) {
    if (alternative + 1 < flat_.end_alternative(rule)) {
      machine_.choices.push_back({rule.value, alternative + 1, position_, frame_,
                                  static_cast<std::uint32_t>(machine_.frames.size()), written_});
      if constexpr (kObserved) predicts_.emplace_back(step_number_, depth_);
    }
    report({.action = Step::Action::predict, .production = ProductionId(alternative)});
    slot_ = flat_.alternative_starts[alternative];
    depth_ += flat_.alternative_starts[alternative + 1] - slot_;
    depth_ -= 2;  // the popped nonterminal and the alternative's end slot do not count
  }

  bool backtrack() {
    if (machine_.choices.empty()) return false;
    const Choice choice = machine_.choices.back();
    machine_.choices.pop_back();
    if constexpr (kObserved) {
      report({.action = Step::Action::backtrack, .target = predicts_.back().first});
      depth_ = predicts_.back().second;
      predicts_.pop_back();
    }
    position_ = choice.position;
    frame_ = choice.frame;
    machine_.frames.resize(choice.frame_count);
    written_ = choice.written;
    predict(NonterminalId(choice.rule), choice.alternative);
    return true;
  }

  void report([[maybe_unused]] Step step) {
    if constexpr (kObserved) {
      step.depth = depth_;
      ++step_number_;
      observer_.on_step(step);
    }
  }

  Machine& machine_;
  const FlatGrammar& flat_;
  std::span<const Token> tokens_;
  Reduction* out_;
  std::uint32_t slot_ = FlatGrammar::kStart;
  std::uint32_t frame_ = 0;
  std::uint32_t position_ = 0;
  std::uint32_t furthest_ = 0;
  std::uint32_t written_ = 0;
  std::uint64_t steps_left_ = 0;

  Observer& observer_;
  std::size_t step_number_ = 0;
  std::size_t depth_ = 1;  // the symbols and marks that are still expected
  std::vector<std::pair<std::size_t, std::size_t>> predicts_;  // by choice: step number and depth
};

class BacktrackParser final : public TokenParser, public SteppingParser {
 public:
  BacktrackParser(const Language& language, const MarkedGrammar& form)
      : TokenParser(language),
        source_(language.grammar),
        machine_{form, FlatGrammar(form),
                 proven_unambiguous(language.grammar, language.max_k, language.budget)} {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    NoObserver untraced;
    return Search(machine_, tokens, out, untraced).run();
  }

  StepForm step_form() const override {
    return {without_marks(machine_.marked, source_), machine_.marked};
  }

  Outcome parse_steps(std::span<const Token> tokens, Reduction* out,
                      StepObserver& observer) override {
    return Search(machine_, tokens, out, observer).run();
  }

 private:
  const Grammar& source_;
  Machine machine_;
};

}  // namespace

void add_backtrack_engines(Registry& registry) {
  registry.add({.name = "backtrack",
                .summary = "top-down with full backtracking, up to a limit on its steps",
                .exact_error = true},
               [](const Language& language) {
                 return std::make_unique<BacktrackParser>(language, form_to_run(language));
               });
}

}  // namespace parsebench
