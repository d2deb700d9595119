#include "theory/lex/tokenize.hpp"

#include <set>
#include <utility>

#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

// Reps's linear-time maximal munch. If a scan finds no further match from some state and position,
// a later scan that reaches the same pair can stop. Only every kStride-th position is recorded,
// which saves memory and costs a later scan at most kStride steps.
class Matcher {
 public:
  Matcher(const LexerDfa& dfa, std::string_view text) : dfa_(dfa), text_(text) {}

  Match match_at(std::size_t begin) {
    Match match{LexerDfa::kNothing, begin};
    LexerDfa::State state = LexerDfa::kStart;
    passed_.clear();
    for (std::size_t at = begin; at < text_.size();) {
      state = dfa_.next(state, static_cast<std::uint8_t>(text_[at++]));
      if (state == LexerDfa::kDead) break;
      if (dfa_.accepts[state] != LexerDfa::kNothing) {
        match = {dfa_.accepts[state], at};
      } else if (at % kStride == 0) {
        if (dead_ends_.contains({at, state})) break;
        passed_.emplace_back(at, state);
      }
    }
    for (const Visit& visit : passed_) {
      if (visit.first > match.end) dead_ends_.insert(visit);
    }
    while (!dead_ends_.empty() && dead_ends_.begin()->first <= match.end) {
      dead_ends_.erase(dead_ends_.begin());
    }
    return match;
  }

 private:
  using Visit = std::pair<std::size_t, LexerDfa::State>;
  static constexpr std::size_t kStride = 128;

  const LexerDfa& dfa_;
  std::string_view text_;
  std::set<Visit> dead_ends_;
  std::vector<Visit> passed_;
};

// Calls `visit(token, span)` for each token until it returns false.
template <class Visit>
void scan(const LexerDfa& dfa, std::string_view text, Visit visit) {
  Matcher matcher(dfa, text);
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    const auto [accepted, match_end] = matcher.match_at(begin);
    end = match_end;
    if (accepted == LexerDfa::kNothing) {
      end = begin + 1;
      while (end < text.size() && end < begin + 4 && is_continuation_byte(text[end])) ++end;
      visit(dfa.invalid_token, TextSpan{begin, end});
      return;
    }
    if (accepted == LexerDfa::kSkip) continue;
    if (!visit(static_cast<Token>(accepted), TextSpan{begin, end})) return;
  }
}

}  // namespace

Match longest_match(const LexerDfa& dfa, std::string_view text, std::size_t begin) {
  Match match{LexerDfa::kNothing, begin};
  LexerDfa::State state = LexerDfa::kStart;
  for (std::size_t at = begin; at < text.size() && state != LexerDfa::kDead;) {
    state = dfa.next(state, static_cast<std::uint8_t>(text[at++]));
    if (dfa.accepts[state] != LexerDfa::kNothing) match = {dfa.accepts[state], at};
  }
  return match;
}

TokenBuffer tokenize(const LexerDfa& dfa, std::string_view text) {
  TokenBuffer tokens;
  scan(dfa, text, [&](Token token, TextSpan) {
    tokens.push_back(token);
    return true;
  });
  return tokens;
}

std::vector<TextSpan> token_spans(const LexerDfa& dfa, std::string_view text) {
  std::vector<TextSpan> spans;
  scan(dfa, text, [&](Token, TextSpan span) {
    spans.push_back(span);
    return true;
  });
  return spans;
}

TextSpan token_span(const LexerDfa& dfa, std::string_view text, std::size_t index) {
  TextSpan found{text.size(), text.size()};
  scan(dfa, text, [&](Token, TextSpan span) {
    if (index == 0) found = span;
    return index-- != 0;
  });
  return found;
}

}  // namespace parsebench
