// A table-driven lexer. It produces tokens in batches, so its memory does not grow with the input.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "engines/shared/lexer/stream_lexer.hpp"
#include "theory/lex/lexer.hpp"

namespace parsebench {

class TableLexer {
 public:
  static constexpr std::size_t kBatchBytes = StreamLexer::kMaxBytes;

  // The lexer must be plain.
  explicit TableLexer(const Lexer& lexer);

  void begin(std::string_view text);

  // Valid until the next call. A batch ends with the end marker, the invalid token, or else
  // more_follows(); in that case it holds at least one token.
  const Token* next_batch();
  Token more_follows() const { return static_cast<Token>(dfa_.invalid_token + 1); }

  // The token that comes `distance` after the first of the next batch.
  Token peek_past_batch(std::size_t distance) const;

  // Where a token of the present batch begins in the text.
  std::size_t offset_of(const Token* token) const;

  const StreamLexer& streams() const { return streams_; }

 private:
  // A DFA transition that also restarts after a token, so that the end of a token needs no branch.
  struct Step {
    const Step* next;  // the next state's row; null if the longest match has to back up
    Token token;
    std::uint8_t token_count;
    bool restarts;
  };

  // A single DFA walk, for text that `streams_` cannot lex. Returns false at an invalid token.
  bool read_in_order(std::size_t stop, Token*& tokens);

  const Lexer& lexer_;
  const LexerDfa& dfa_;
  StreamLexer streams_;
  std::vector<Step> steps_;
  std::vector<Token> batch_;
  std::string_view text_;
  std::size_t batch_begin_ = 0;
  std::size_t at_ = 0;  // a token boundary
};

}  // namespace parsebench
