#include "render/common/lexed_text.hpp"

#include "theory/lex/utf8.hpp"

namespace parsebench {

LexedText::LexedText(const Lexer& lexer, std::string_view text) : text_(text) {
  if (!lexer.is_plain) {  // after an error, its state would be a guess
    tokens_ = tokenize(lexer, text);
    spans_ = token_spans(lexer, text);
    return;
  }
  const LexerDfa& dfa = lexer.modes[0].dfa;
  // A failed match can read the whole text. To bound the time, the 100th takes all the rest.
  constexpr std::size_t kMostInvalidTokens = 100;
  std::size_t invalid = 0;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    const Match match = longest_match(dfa, text, begin);
    if (match.accepted == LexerDfa::kNothing) {
      next_code_point(text, end);
      if (++invalid == kMostInvalidTokens) end = text.size();
      tokens_.push_back(dfa.invalid_token);
    } else {
      end = match.end;
      if (match.accepted == LexerDfa::kSkip) continue;
      tokens_.push_back(static_cast<Token>(match.accepted));
    }
    spans_.push_back({begin, end});
  }
}

std::size_t LexedText::offset(std::size_t index) const {
  return index < spans_.size() ? spans_[index].begin : text_.size();
}

std::string_view LexedText::lexeme(std::size_t index) const {
  return text_.substr(spans_[index].begin, spans_[index].end - spans_[index].begin);
}

std::string LexedText::short_lexeme(std::size_t index) const {
  constexpr std::size_t kMostCharacters = 24;
  const std::string_view whole = lexeme(index);
  std::size_t end = 0;
  for (std::size_t i = 0; i < kMostCharacters && end < whole.size(); ++i)
    next_code_point(whole, end);
  return std::string(whole.substr(0, end)) + (end < whole.size() ? "…" : "");
}

}  // namespace parsebench
