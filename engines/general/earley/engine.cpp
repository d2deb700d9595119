// `earley`: Earley's algorithm (chart.hpp). For each input position it builds the set of items that
// are possible there, by prediction, scanning and completion. It takes any context-free grammar and
// reports ambiguity, so the tests use it as the reference for all other engines.
#include "engines/general/earley/chart.hpp"
#include "engines/registry.hpp"
#include "engines/support/token_parser.hpp"

namespace parsebench {
namespace {

class EarleyParser final : public TokenParser {
 public:
  explicit EarleyParser(const Language& language)
      : TokenParser(language), rules_(language), chart_(rules_) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    return chart_.parse(tokens, out);
  }

 private:
  earley::DottedRules rules_;
  earley::Chart chart_;
};

}  // namespace

void add_earley_engines(Registry& registry) {
  registry.add({.name = "earley",
                .summary = "Earley's algorithm with Leo's method: any context-free grammar",
                .exact_error = true},
               [](const Language& language) { return std::make_unique<EarleyParser>(language); });
}

}  // namespace parsebench
