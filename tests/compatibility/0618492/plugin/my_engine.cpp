// A plug-in: a shift-reduce parser that keeps its stack in a std::vector.
#include <vector>

#include "engines/plugin.hpp"
#include "theory/lr/lr_table.hpp"

using namespace parsebench;

// TokenParser adds the `text` workload, by way of the reference lexer.
class MyParser : public TokenParser {
 public:
  explicit MyParser(const Language& language)
      : TokenParser(language),
        grammar_(language.grammar),
        table_(build_lr_table(grammar_, LrKind::lalr1, language.budget)) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    std::vector<StateId> stack{StateId(0)};
    std::size_t at = 0;
    for (std::size_t written = 0;;) {
      const TerminalId next = at < tokens.size() ? TerminalId(tokens[at]) : kEndOfInput;
      if (next.value >= grammar_.terminals.size()) return Outcome::reject(at);  // invalid text
      const LrAction action = table_.actions[stack.back()][next];
      if (action.kind == LrAction::Kind::shift) {
        stack.push_back(action.state());
        ++at;
      } else if (action.kind == LrAction::Kind::reduce) {
        const Production& production = grammar_.productions[action.production()];
        out[written++] = static_cast<Reduction>(production.number);
        stack.resize(stack.size() - production.rhs.size());
        stack.push_back(table_.gotos[stack.back()][production.lhs]);
      } else {
        return action.kind == LrAction::Kind::accept ? Outcome::accept(written)
                                                     : Outcome::reject(at);
      }
    }
  }

 private:
  const Grammar& grammar_;
  LrTable table_;
};

class MyEngine : public Engine {
 public:
  const EngineInfo& info() const override { return info_; }
  std::unique_ptr<Parser> build(const Language& language) const override {
    return std::make_unique<MyParser>(language);
  }

 private:
  EngineInfo info_{.name = "my-engine",
                   .summary = "LALR(1) with a std::vector for a stack",
                   .family = EngineInfo::Family::lr,
                   .exact_error = true};
};

PARSEBENCH_PLUGIN(MyEngine)
