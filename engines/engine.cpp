#include "engines/engine.hpp"

#include "theory/lex/lexer.hpp"

namespace parsebench {

Language::Language(Grammar source)
    : grammar(std::move(source)), lexer(std::make_shared<Lexer>(grammar)) {
  dfa = lexer->modes[0].dfa;
  // The kinds of match that stand for an effect are no terminals.
  dfa.invalid_token = lexer->invalid_token();
  for (std::int32_t& accepted : dfa.accepts)
    accepted = std::min<std::int32_t>(accepted, dfa.invalid_token);
}

}  // namespace parsebench
