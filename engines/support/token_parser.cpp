#include "engines/support/token_parser.hpp"

#include <cstddef>

#include "theory/lex/tokenize.hpp"

namespace parsebench {

Outcome TokenParser::parse_text(std::string_view text, Reduction* out) {
  // Compiled plug-ins store only a reference to Language::dfa, so the language is found from that.
  const auto* member = reinterpret_cast<const char*>(&dfa_);
  const Lexer& lexer = *reinterpret_cast<const Language*>(member - offsetof(Language, dfa))->lexer;
  const TokenBuffer tokens = tokenize(lexer, text);
  Outcome outcome = parse_tokens(tokens.span(), out);
  if (outcome.error_at != Outcome::kUnknown) {
    outcome.error_at = token_span(lexer, text, outcome.error_at).begin;
  }
  return outcome;
}

}  // namespace parsebench
