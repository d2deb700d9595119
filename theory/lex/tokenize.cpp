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

std::size_t end_of_character(std::string_view text, std::size_t begin) {
  std::size_t end = std::min(begin + 1, text.size());
  while (end < text.size() && end < begin + 4 && is_continuation_byte(text[end])) ++end;
  return end;
}

// The scanner that lexing::State asks for.
class Scanner {
 public:
  Scanner(const Lexer& lexer, std::string_view text) : lexer_(lexer), text_(text.data()) {
    for (const Lexer::Mode& mode : lexer.modes) matchers_.emplace_back(mode.dfa, text);
  }

  unsigned operator()(unsigned mode, const char*& at, const char*& start, const char* end) {
    while ((start = at) != end) {
      const Match match = matchers_[mode].match_at(at - text_);
      if (match.accepted == LexerDfa::kNothing) return lexer_.modes[mode].dfa.invalid_token;
      at = text_ + match.end;
      if (match.accepted != LexerDfa::kSkip) return match.accepted;
    }
    return 0;
  }

 private:
  const Lexer& lexer_;
  const char* text_;
  std::vector<Matcher> matchers_;
};

// Calls `visit(token, span)` for each token until it returns false.
template <class Visit>
lexing::Failure scan(const Lexer& lexer, std::string_view text, Visit visit) {
  Scanner scanner(lexer, text);
  lexing::State<char> state(lexer.program);
  const char* const end = text.data() + text.size();
  const char* at = text.data();
  const char* start = at;
  if (!lexer.is_plain) state.begin(at, end, scanner);
  while (const auto token = static_cast<Token>(lexer.is_plain ? scanner(0, at, start, end)
                                                              : state.next(scanner))) {
    TextSpan span{static_cast<std::size_t>((lexer.is_plain ? start : state.start()) - text.data()),
                  static_cast<std::size_t>((lexer.is_plain ? at : state.stop()) - text.data())};
    const bool is_invalid = token == lexer.invalid_token();
    if (is_invalid) span.end = end_of_character(text, span.begin);
    if (!visit(token, span) || is_invalid) break;
  }
  return state.failure();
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

TokenBuffer tokenize(const Lexer& lexer, std::string_view text) {
  TokenBuffer tokens;
  scan(lexer, text, [&](Token token, TextSpan) {
    tokens.push_back(token);
    return true;
  });
  return tokens;
}

std::vector<TextSpan> token_spans(const Lexer& lexer, std::string_view text) {
  std::vector<TextSpan> spans;
  scan(lexer, text, [&](Token, TextSpan span) {
    spans.push_back(span);
    return true;
  });
  return spans;
}

TextSpan token_span(const Lexer& lexer, std::string_view text, std::size_t index) {
  TextSpan found{text.size(), text.size()};
  scan(lexer, text, [&](Token, TextSpan span) {
    if (index == 0) found = span;
    return index-- != 0;
  });
  return found;
}

lexing::Failure failure_of(const Lexer& lexer, std::string_view text) {
  return scan(lexer, text, [](Token, TextSpan) { return true; });
}

}  // namespace parsebench
