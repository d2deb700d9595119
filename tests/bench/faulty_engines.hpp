// Engines that go wrong on purpose.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "bench/workload.hpp"
#include "engines/registry.hpp"
#include "engines/support/token_parser.hpp"
#include "tests/support/grammars.hpp"

namespace parsebench::testing {

// A fault runs after a correct parse, and may corrupt the outcome or never return.
using Fault = std::function<void(std::span<const Token>, Reduction*, Outcome&)>;

class FaultyParser final : public TokenParser {
 public:
  FaultyParser(const Language& language, std::unique_ptr<Parser> correct, Fault fault)
      : TokenParser(language), correct_(std::move(correct)), fault_(std::move(fault)) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    Outcome outcome = correct_->parse_tokens(tokens, out);
    fault_(tokens, out, outcome);
    return outcome;
  }

 private:
  std::unique_ptr<Parser> correct_;
  Fault fault_;
};

// Two correct engines, followed by one named `faulty`.
class TestEngines {
 public:
  explicit TestEngines(const Fault& fault, EngineInfo::Role role = EngineInfo::Role::contestant) {
    const Engine* correct = &registry_.find("lr1");
    registry_.add({.name = "faulty", .role = role, .exact_error = true},
                  [correct, fault](const Language& language) {
                    return std::make_unique<FaultyParser>(language, correct->build(language),
                                                          fault);
                  });
    engines = {&registry_.find("ll1"), correct, &registry_.find("faulty")};
  }

  std::vector<Document> documents(const std::vector<std::string>& texts) const {
    std::vector<Document> made;
    made.reserve(texts.size());
    for (const std::string& text : texts) made.emplace_back(language, Input("in", text));
    return made;
  }

  const Language language{grammar_of("E -> E + T | T\nT -> id | ( E ) | num")};
  std::vector<const Engine*> engines;

 private:
  Registry registry_ = shipped_engines();
};

}  // namespace parsebench::testing
