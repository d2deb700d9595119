// `earley`: any context-free grammar. It reports ambiguity, and tests take it as the reference.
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
