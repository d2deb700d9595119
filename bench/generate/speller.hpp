// Writes tokens out as text, with white space, line ends and comments where the lexer skips them.
// Every piece is run through the lexer's DFA as it is added, so the text lexes to the same tokens.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/generate/pattern_sample.hpp"
#include "bench/generate/stateful_speller.hpp"
#include "engines/engine.hpp"

namespace parsebench {

class Speller {
 public:
  Speller(const Language& language, Random& random);

  // False for a terminal that the lexer never produces, because other rules match all its texts.
  const IndexVector<TerminalId, bool>& writable() const { return writable_; }

  // Returns nothing if the lexer would read two adjacent tokens as one, whatever separates them.
  std::optional<std::string> spell(std::span<const Token> tokens);

 private:
  using States = std::vector<LexerDfa::State>;

  struct Gap {
    std::string text;
    States unfinished;  // the DFA states of matches that start in the gap and could continue
  };

  void add_gap(std::vector<Gap>& gaps, const std::string& text) const;
  void find_gaps();
  const Gap& usual_gap(Token before, Token after);
  LexerDfa::State draw_word(Token token);
  bool advance_over(std::string_view piece, States& states) const;
  bool append(const Gap& gap, std::string_view word, LexerDfa::State end_of_word);

  const Language& language_;
  Random& random_;
  std::optional<StatefulSpeller> stateful_;  // does all the work if the lexer has actions
  PatternSampler sampler_;
  IndexVector<TerminalId, bool> writable_;
  IndexVector<TerminalId, std::vector<const LexRule*>> rules_;
  IndexVector<TerminalId, std::string> shortest_;
  bool only_spellings_ = true;
  Gap no_gap_;
  std::vector<Gap> plain_gaps_;  // best first; a space, if the lexer skips spaces
  std::vector<Gap> line_ends_;   // by indentation
  std::vector<Gap> comments_;

  std::string text_;
  std::string word_;
  std::size_t line_start_ = 0;
  // The DFA states of the lexer as it reads past earlier tokens in search of a longer match. None
  // of them may reach an accepting state, or the text would lex differently.
  States unfinished_;
  States trial_;
};

}  // namespace parsebench
