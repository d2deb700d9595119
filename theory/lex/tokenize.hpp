// The reference lexer. It runs the DFA a byte at a time and takes the longest match.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "theory/lex/lexer.hpp"

namespace parsebench {

// Tokens with end markers (zeros) on both sides, so that parsers may look past either end.
class TokenBuffer {
 public:
  static constexpr std::size_t kPadding = 32;

  TokenBuffer() : padded_(2 * kPadding) {}
  explicit TokenBuffer(std::span<const Token> tokens) : padded_(kPadding) {
    padded_.reserve(tokens.size() + 2 * kPadding);
    padded_.insert(padded_.end(), tokens.begin(), tokens.end());
    padded_.resize(padded_.size() + kPadding);
  }

  void push_back(Token token) {
    padded_[padded_.size() - kPadding] = token;
    padded_.push_back(0);
  }
  std::size_t size() const { return padded_.size() - 2 * kPadding; }
  std::span<const Token> span() const { return {padded_.data() + kPadding, size()}; }

 private:
  std::vector<Token> padded_;
};

struct Match {
  std::int32_t accepted;  // as in LexerDfa::accepts
  std::size_t end;
};

// May read far past the match, so calling it in a loop can take quadratic time, unlike tokenize().
Match longest_match(const LexerDfa& dfa, std::string_view text, std::size_t begin);

// Where no rule matches, it appends the invalid token and stops.
TokenBuffer tokenize(const Lexer& lexer, std::string_view text);

struct TextSpan {
  std::size_t begin = 0;
  std::size_t end = 0;
};

// The bytes of each token of tokenize(); the invalid token covers one character, and an inserted
// token none.
std::vector<TextSpan> token_spans(const Lexer& lexer, std::string_view text);

// The bytes of one token. Past the last token, it is the empty span at the end of the text.
TextSpan token_span(const Lexer& lexer, std::string_view text, std::size_t index);

// Why tokenize() ends in the invalid token, if it does.
lexing::Failure failure_of(const Lexer& lexer, std::string_view text);

}  // namespace parsebench
