#include "engines/shared/lexer/table_lexer.hpp"

#include <algorithm>

#include "engines/shared/lexer/compact_marks.hpp"
#include "theory/lex/tokenize.hpp"

namespace parsebench {

TableLexer::TableLexer(const Lexer& lexer)
    : lexer_(lexer),
      dfa_(lexer.modes[0].dfa),
      streams_(dfa_),
      steps_(dfa_.transitions.size()),
      batch_(kBatchBytes + 2 * kMarkBlock) {
  const LexerDfa& dfa = dfa_;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const std::int32_t accepted = dfa.accepts[i / dfa.class_count];
    LexerDfa::State next = dfa.transitions[i];
    Step& step = steps_[i];
    if (next == LexerDfa::kDead && accepted != LexerDfa::kNothing) {
      next = dfa.transitions[LexerDfa::kStart * dfa.class_count + i % dfa.class_count];
      step.restarts = true;
      step.token = static_cast<Token>(accepted);
      step.token_count = accepted == LexerDfa::kSkip ? 0 : 1;
    }
    step.next = next == LexerDfa::kDead ? nullptr : &steps_[next * dfa.class_count];
  }
}

void TableLexer::begin(std::string_view text) {
  text_ = text;
  at_ = 0;
}

const Token* TableLexer::next_batch() {
  Token* tokens = batch_.data();
  while (tokens == batch_.data() && at_ < text_.size()) {
    batch_begin_ = at_;
    const std::size_t stop = std::min(text_.size(), at_ + kBatchBytes);
    const StreamLexer::Progress progress = streams_.read(text_.substr(at_), tokens);
    at_ += progress.bytes;
    // Finishing the batch with one walk keeps frequent backing up from wasting a batch each time.
    if ((progress.stuck || progress.bytes == 0) && !read_in_order(stop, tokens)) {
      *tokens = dfa_.invalid_token;
      return batch_.data();
    }
  }
  if (tokens == batch_.data()) batch_begin_ = at_;
  *tokens = at_ == text_.size() ? Token{0} : more_follows();
  return batch_.data();
}

bool TableLexer::read_in_order(std::size_t stop, Token*& end) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text_.data());
  const std::uint8_t* classes = dfa_.byte_class.data();
  while (at_ < stop) {
    const Step* row = &steps_[LexerDfa::kStart * dfa_.class_count];
    Token* tokens = end;
    std::size_t start = at_;
    for (std::size_t i = start; i < stop; ++i) {
      const Step& step = row[classes[bytes[i]]];
      row = step.next;
      if (row == nullptr) break;
      *tokens = step.token;
      tokens += step.token_count;
      start = step.restarts ? i : start;
    }
    end = tokens;
    // The token at `start` reaches the end of the batch, or needs backing up.
    const Match match = longest_match(dfa_, text_, start);
    if (match.accepted == LexerDfa::kNothing) return false;
    if (match.accepted != LexerDfa::kSkip) *end++ = static_cast<Token>(match.accepted);
    at_ = match.end;
  }
  return true;
}

Token TableLexer::peek_past_batch(std::size_t distance) const {
  for (std::size_t at = at_; at < text_.size();) {
    const Match match = longest_match(dfa_, text_, at);
    if (match.accepted == LexerDfa::kNothing) return dfa_.invalid_token;
    if (match.accepted != LexerDfa::kSkip && distance-- == 0) {
      return static_cast<Token>(match.accepted);
    }
    at = match.end;
  }
  return 0;
}

std::size_t TableLexer::offset_of(const Token* token) const {
  return batch_begin_ + token_span(lexer_, text_.substr(batch_begin_), token - batch_.data()).begin;
}

}  // namespace parsebench
