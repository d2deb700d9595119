// Makes an engine of a textbook LL or LR driver. The driver reads the input from the left, or runs
// on the mirrored grammar and reads from the right.
#pragma once

#include "engines/registry.hpp"
#include "engines/shared/textbook/mirror.hpp"
#include "engines/steps.hpp"
#include "engines/support/token_parser.hpp"

namespace parsebench {

template <class Driver>
class FromTheLeft final : public TokenParser, public SteppingParser {
 public:
  template <class... Options>
  explicit FromTheLeft(const Language& language, Options... options)
      : TokenParser(language),
        grammar_(language.grammar),
        driver_(grammar_, language.budget, options...) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    NoObserver untraced;
    return driver_.template run<1>(tokens.data(), out, untraced);
  }
  Outcome parse_steps(std::span<const Token> tokens, Reduction* out,
                      StepObserver& observer) override {
    return driver_.template run<1>(tokens.data(), out, observer);
  }
  StepForm step_form() const override { return driver_.form(grammar_); }
  StepTable step_table() const override { return driver_.table(); }
  ParserSize size() const override { return driver_.size(); }

 private:
  const Grammar& grammar_;
  Driver driver_;
};

template <class Driver>
class FromTheRight final : public TokenParser, public SteppingParser {
 public:
  template <class... Options>
  FromTheRight(const Language& language, Grammar mirror, Options... options)
      : TokenParser(language),
        mirror_(std::move(mirror)),
        driver_(mirror_, language.budget, options...),
        unmirror_(mirror_) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    NoObserver untraced;
    return run(tokens, out, untraced);
  }
  Outcome parse_steps(std::span<const Token> tokens, Reduction* out,
                      StepObserver& observer) override {
    return run(tokens, out, observer);
  }
  StepForm step_form() const override {
    StepForm form = driver_.form(mirror_);
    form.from_right = true;
    return form;
  }
  StepTable step_table() const override { return driver_.table(); }
  ParserSize size() const override { return driver_.size(); }

 private:
  template <class Observer>
  Outcome run(std::span<const Token> tokens, Reduction* out, Observer& observer) {
    const Outcome outcome =
        driver_.template run<-1>(tokens.data() + tokens.size() - 1, out, observer);
    if (outcome.status == Status::accepted) {
      unmirror_.apply({out, outcome.reductions});
      return outcome;
    }
    // If the input ends too soon, the error is at its leftmost token, which was read last.
    return Outcome::reject(tokens.size() - std::min(outcome.error_at + 1, tokens.size()));
  }

  Grammar mirror_;
  Driver driver_;
  ReductionUnmirror unmirror_;
};

template <class Driver, class... Options>
void add_textbook_variant(Registry& registry, const std::string& tuned, EngineInfo::Family family,
                          const std::string& summary, Options... options) {
  registry.add({.name = tuned + "-textbook",
                .summary = summary + " as in the textbooks, one symbol a step",
                .family = family,
                .role = EngineInfo::Role::variant,
                .stands_for = tuned,
                .exact_error = true},
               [options...](const Language& language) {
                 return std::make_unique<FromTheLeft<Driver>>(language, options...);
               });
}

template <class Driver, class... Options>
void add_mirror_image(Registry& registry, const std::string& name, EngineInfo::Family family,
                      const std::string& original, Options... options) {
  registry.add(
      {.name = name,
       .summary = "the mirror image of textbook " + original + ": reads from the right",
       .family = family},
      [options...](const Language& language) {
        Grammar mirror = resolved_mirror(language.grammar, language.budget);
        try {
          return std::make_unique<FromTheRight<Driver>>(language, std::move(mirror), options...);
        } catch (const NotApplicable& conflict) {
          throw NotApplicable(std::string("with each right side reversed: ") + conflict.what());
        }
      });
}

}  // namespace parsebench
