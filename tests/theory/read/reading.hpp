// Helpers that show a grammar's rules, tokens and messages as text, for the tests of the readers.
#pragma once

#include <string>
#include <string_view>

#include "tests/support/text.hpp"
#include "theory/errors.hpp"
#include "theory/lex/tokenize.hpp"
#include "theory/read/read_grammar.hpp"

namespace parsebench::testing {

// Each nonterminal's run of productions on a line, with terminals unquoted: `S -> a S | ε`.
inline std::string rules_of(const Grammar& grammar) {
  std::string text;
  const Production* previous = nullptr;
  for (const Production& production : grammar.productions) {
    const bool same = previous != nullptr && previous->lhs == production.lhs;
    text += same ? " |" : (text.empty() ? "" : "\n") + grammar.name_of(production.lhs) + " ->";
    for (const Symbol symbol : production.rhs) text += " " + grammar.name_of(symbol);
    if (production.rhs.empty()) text += " ε";
    previous = &production;
  }
  return text;
}

// The names of the tokens in `input`, with `?` where the lexer gives up.
inline std::string tokens_of(const Grammar& grammar, std::string_view input) {
  const Lexer lexer(grammar);
  const TokenBuffer tokens = tokenize(lexer, input);
  std::string names;
  for (const Token token : tokens.span()) {
    if (!names.empty()) names += ' ';
    names += token == lexer.invalid_token() ? "?" : grammar.name_of(TerminalId(token));
  }
  return names;
}

// The errors if there are any, else the warnings and notes.
inline std::string messages_of(std::string_view text, const std::string& path = "g") {
  try {
    std::string all;
    for (const std::string& note : read_grammar(text, path).notes) all += note + "\n";
    return all;
  } catch (const InputError& error) {
    return error.what();
  }
}

inline Grammar antlr_grammar(const std::string& rules) {
  return read_grammar("grammar G;\n" + rules, "g.g4").grammar;
}
inline std::string antlr_messages(const std::string& rules) {
  return messages_of("grammar G;\n" + rules, "g.g4");
}

}  // namespace parsebench::testing

#define EXPECT_MENTIONS(text, part)                                                \
  do {                                                                             \
    const std::string& whole = (text);                                             \
    EXPECT_NE(whole.find(part), std::string::npos) << (part) << " in:\n" << whole; \
  } while (false)
