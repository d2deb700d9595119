#include "engines/peers/common/known_grammars.hpp"

#include <fmt/format.h>

#include <map>

#include "system/native/sha256.hpp"
#include "theory/lex/lexer.hpp"
#include "theory/support/numbering.hpp"

namespace parsebench {
namespace {

// A hash of the productions, their numbers and the lexer's DFA. It does not depend on names, on
// layout, or on how a pattern is spelt.
std::string fingerprint(const Language& language) {
  const Grammar& grammar = language.grammar;
  Numbering<Symbol> symbols;
  symbols(grammar.start);
  std::string text;
  for (const Production& production : grammar.productions) {
    text += fmt::format("\n{} {}:", production.number, symbols(production.lhs));
    for (const Symbol symbol : production.rhs) text += fmt::format(" {}", symbols(symbol));
  }
  // The DFA is minimal, so a walk in a fixed order describes it uniquely.
  Numbering<LexerDfa::State> states;
  states(LexerDfa::kStart);
  for (std::uint32_t walked = 0; walked < states.size(); ++walked) {
    const LexerDfa::State state = states[walked];
    const std::int32_t accepts = language.dfa.accepts[state];
    text += accepts < 0 ? fmt::format("\n{}:", accepts)
                        : fmt::format("\n{}:", symbols(TerminalId(accepts)));
    for (unsigned byte = 0; byte <= UINT8_MAX; ++byte) {
      text += ' ' + std::to_string(states(language.dfa.next(state, byte)));
    }
  }
  return sha256(text);
}

}  // namespace

// The fingerprints are those of grammars/json.grammar and expr.grammar. The tests of the controls
// fail if either changes, since the controls must then be written anew.
std::string known_grammar(const Language& language) {
  if (!language.lexer->is_plain) return "";
  const std::map<std::string, std::string> names{
      {"fd41a7dc5f07706eecadfc8dfdbf5a5bd538e60aae589165e3b631d429bc44b7", "json"},
      {"93eeb3405482c0389eb80761dea77f873780621771f2352eefd3e4aaddc2ca1f", "expr"}};
  const auto found = names.find(fingerprint(language));
  return found != names.end() ? found->second : "";
}

}  // namespace parsebench
