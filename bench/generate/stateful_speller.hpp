// Writes tokens out as text for a lexer that has modes, delimiters or layout. It follows the
// lexer's mode and indentation, and at the end checks that the text lexes to the same tokens.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/generate/pattern_sample.hpp"
#include "engines/engine.hpp"
#include "theory/lex/lexer.hpp"

namespace parsebench {

class StatefulSpeller {
 public:
  StatefulSpeller(const Language& language, Random& random);

  // Whether some rule gives the terminal, or the layout inserts it.
  bool can_write(TerminalId terminal) const;
  std::optional<std::string> spell(std::span<const Token> tokens);

 private:
  // Appends the token and a gap after it. Returns false if no rule of the mode gives it.
  bool append_word(Token token, bool ends_line);
  bool append_word(const LexRule& rule, unsigned mode, bool ends_line);
  bool is_skipped(char gap) const;

  const Lexer& lexer_;
  Random& random_;
  PatternSampler sampler_;
  // By mode and terminal: the rules that give it. They are rules of Lexer::Mode.
  std::vector<std::vector<std::vector<const LexRule*>>> rules_;
  std::vector<unsigned> modes_;  // the last is the current one
  std::string text_;
  std::size_t line_start_ = 0;
  bool ends_in_gap_ = false;
};

}  // namespace parsebench
