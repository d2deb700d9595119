// Writes the code that recognises and consumes a terminal, for input that is either tokens or text.
// Generated parsers switch on `c.key`, a number that identifies the next token.
#pragma once

#include <string>
#include <vector>

#include "engines/shared/lexer/lexer_plan.hpp"

namespace parsebench {

class InputModel {
 public:
  // For tokens. A key is the number of a terminal.
  explicit InputModel(const Grammar& grammar);
  // For text. lexer.hpp.in describes the keys.
  InputModel(const Grammar& grammar, const LexerPlan& plan);

  // The values of `c.key` that mean this terminal. Empty if the lexer never produces it.
  const std::vector<unsigned>& keys(TerminalId terminal) const { return keys_[terminal]; }

  // Statements that move past the terminal, once its key is seen. `c.look()` must follow.
  const std::string& pass(TerminalId terminal) const { return passes_[terminal]; }

  // A statement that fails unless the terminal comes next.
  std::string expect(TerminalId terminal) const;

  // The labels of a switch on `c.key`, with a comment that names the terminals; empty if none of
  // them has a key.
  std::string cases(const std::vector<TerminalId>& terminals) const;

 private:
  const Grammar& grammar_;
  bool is_text_ = false;
  IndexVector<TerminalId, std::vector<unsigned>> keys_;
  IndexVector<TerminalId, std::string> passes_;
};

using OutputRows = std::vector<std::vector<Reduction>>;

bool all_equal(const OutputRows& rows);

// Terminals that differ only in what they output can share one branch, and look the output up.
class OutputTables {
 public:
  explicit OutputTables(const InputModel& input) : input_(input) {}

  // Adds a table with a row of reductions for each terminal, all of one length, and returns the
  // expression for the row of `c.key`.
  std::string add(const std::vector<TerminalId>& terminals, const OutputRows& rows);

  const std::string& definitions() const { return definitions_; }

 private:
  const InputModel& input_;
  std::vector<std::string> initialisers_;
  std::string definitions_;
};

// `c.emit<3, 2>(); `, or nothing.
std::string emit_statement(const std::vector<Reduction>& output);

}  // namespace parsebench
