// A text with its tokens and their places.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "theory/lex/tokenize.hpp"

namespace parsebench {

// Address space for the reductions of a sentence that is shown.
inline constexpr std::size_t kDerivationBytes = std::size_t{1} << 32;

// Unlike tokenize(), it goes on after a character that starts no token: a parser that reads from
// the right begins with what follows. The text must outlive it.
class LexedText {
 public:
  LexedText(const LexerDfa& dfa, std::string_view text);

  std::span<const Token> tokens() const { return tokens_.span(); }
  // Where token `index` begins; past the last one, the end of the text.
  std::size_t offset(std::size_t index) const;
  std::string_view lexeme(std::size_t index) const;
  // The lexeme, with `…` for the end of a long one.
  std::string short_lexeme(std::size_t index) const;

 private:
  std::string_view text_;
  TokenBuffer tokens_;
  std::vector<TextSpan> spans_;
};

}  // namespace parsebench
