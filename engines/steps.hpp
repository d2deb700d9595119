// An optional interface through which a parser reports its steps, for traces and for counting. Use
// dynamic_cast<SteppingParser*> on a Parser to find out whether it has one.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

// One step of a parser. Its effect on the stack follows from the action:
//   predict    the nonterminal on top is replaced by the right side of `production`
//   match      the terminal on top is popped, and a token is read
//   shift      a token is read, and pushed with the state `target`
//   reduce     the right side of `production` is replaced by its left side, in the state `target`
//   backtrack  stack and input return to where they were before step number `target`, a predict
// A parse ends with one accept or error. Writing an output mark is not a step.
struct Step {
  enum class Action : std::uint8_t { predict, match, shift, reduce, backtrack, accept, error };

  Action action = Action::error;
  std::size_t depth = 0;  // entries on the parser's own stack before the step, marks included
  // The row of the table that was consulted; the column is the input ahead.
  std::optional<std::uint32_t> row{};
  ProductionId production{};  // of StepForm::grammar
  std::size_t target = 0;     // steps are numbered from 0
};

inline std::string_view name_of(Step::Action action) {
  constexpr std::array kNames{"predict",   "match",  "shift", "reduce",
                              "backtrack", "accept", "error"};
  return kNames.at(static_cast<std::size_t>(action));
}

class StepObserver {
 public:
  virtual ~StepObserver() = default;
  // May throw. The parser lets the exception through and stays usable.
  virtual void on_step(const Step& step) = 0;
};

class StepCounter final : public StepObserver {
 public:
  void on_step(const Step& step) override {
    ++steps;
    peak_depth = std::max(peak_depth, step.depth);
  }

  std::size_t steps = 0;
  std::size_t peak_depth = 0;
};

// The observer of a driver template in untraced runs. Its calls compile to nothing.
struct NoObserver {
  void on_step(const Step& /*step*/) {}
};

// The form of the grammar that a parser runs.
struct StepForm {
  // For a bottom-up parser, the user's grammar. For a top-down one, without_marks(*marked, ...).
  Grammar grammar;
  std::optional<MarkedGrammar> marked{};  // set exactly if the parser is top-down
  bool from_right = false;  // the input is read from its end, and both grammars are mirrored
};

// The table that a parser consults, for display.
struct StepTable {
  struct Entry {
    std::uint32_t row = 0;
    std::vector<Symbol> column;  // the tokens ahead; or one nonterminal, for a GOTO entry
    Step::Action action = Step::Action::error;  // predict, shift (also GOTO), reduce or accept
    std::uint32_t value = 0;                    // a production's index, or a state
  };

  std::vector<std::string> rows;  // their names
  std::vector<Entry> entries;
};

class SteppingParser {
 public:
  virtual ~SteppingParser() = default;

  virtual StepForm step_form() const = 0;
  virtual StepTable step_table() const { return {}; }

  // As Parser::parse_tokens(), and reports each step.
  virtual Outcome parse_steps(std::span<const Token> tokens, Reduction* out,
                              StepObserver& observer) = 0;
};

}  // namespace parsebench
