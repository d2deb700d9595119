// A text with its tokens and their places.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "theory/lex/tokenize.hpp"

namespace parsebench {

// The address space that is reserved for the reductions of one sentence.
inline constexpr std::size_t kDerivationBytes = std::size_t{1} << 32;

// Unlike tokenize(), this continues after a character that starts no token, because a parser that
// reads from the right needs the tokens after it. The text must outlive this object.
class LexedText {
 public:
  LexedText(const Lexer& lexer, std::string_view text);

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
