// A base for parsers that need all the tokens at once: text is lexed first, then parsed.
#pragma once

#include "engines/engine.hpp"

namespace parsebench {

class TokenParser : public Parser {
 public:
  explicit TokenParser(const Language& language) : dfa_(language.dfa) {}

  Outcome parse_text(std::string_view text, Reduction* out) override;

 private:
  const LexerDfa& dfa_;
};

}  // namespace parsebench
