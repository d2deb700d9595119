#include "bench/generate/speller.hpp"

#include <algorithm>

#include "theory/lex/tokenize.hpp"

namespace parsebench {
namespace {

constexpr unsigned kDraws = 16;
constexpr std::size_t kLineWidth = 72;

LexerDfa::State walk(const LexerDfa& dfa, std::string_view text) {
  LexerDfa::State state = LexerDfa::kStart;
  for (const char c : text) state = dfa.next(state, static_cast<std::uint8_t>(c));
  return state;
}

// A breadth-first search of the lexer's DFA. The word is empty if no text lexes to the terminal.
IndexVector<TerminalId, std::string> shortest_words(const Language& language) {
  const LexerDfa& dfa = language.dfa;
  IndexVector<TerminalId, std::string> words(language.grammar.terminals.size());
  std::vector<std::pair<LexerDfa::State, char>> reached_by(dfa.state_count());
  std::vector<LexerDfa::State> nearest_first{LexerDfa::kStart};
  for (std::size_t i = 0; i < nearest_first.size(); ++i) {
    const LexerDfa::State state = nearest_first[i];
    if (dfa.accepts[state] >= 0 && words[TerminalId(dfa.accepts[state])].empty()) {
      std::string& word = words[TerminalId(dfa.accepts[state])];
      for (auto at = state; at != LexerDfa::kStart; at = reached_by[at].first) {
        word += reached_by[at].second;
      }
      std::reverse(word.begin(), word.end());
    }
    for (unsigned n = 0; n < 256; ++n) {
      const auto byte = static_cast<std::uint8_t>('a' + n);
      const LexerDfa::State next = dfa.next(state, byte);
      if (next == LexerDfa::kDead || reached_by[next].first != LexerDfa::kDead) continue;
      reached_by[next] = {state, static_cast<char>(byte)};
      nearest_first.push_back(next);
    }
  }
  return words;
}

}  // namespace

Speller::Speller(const Language& language, Random& random)
    : language_(language),
      random_(random),
      sampler_(random),
      rules_(language.grammar.terminals.size()),
      shortest_(language.lexer->is_plain ? shortest_words(language) : decltype(shortest_)()) {
  if (!language.lexer->is_plain) {
    stateful_.emplace(language, random);
    for (const TerminalId id : language.grammar.terminals.ids())
      writable_.push_back(stateful_->can_write(id));
    return;
  }
  for (const std::string& word : shortest_) writable_.push_back(!word.empty());
  for (const LexRule& rule : language.grammar.lex_rules) {
    if (!rule.terminal) continue;
    rules_[*rule.terminal].push_back(&rule);
    only_spellings_ = only_spellings_ && rule.spelling.has_value();
  }
  find_gaps();
}

void Speller::add_gap(std::vector<Gap>& gaps, const std::string& text) const {
  if (text.empty() || tokenize(*language_.lexer, text).size() > 0) return;
  Gap gap{text, {}};
  for (std::size_t start = 0; start < text.size(); ++start) {
    const LexerDfa::State state = walk(language_.dfa, std::string_view(text).substr(start));
    if (state != LexerDfa::kDead) gap.unfinished.push_back(state);
  }
  gaps.push_back(std::move(gap));
}

void Speller::find_gaps() {
  for (const char* text : {" ", "\n", "\t"}) add_gap(plain_gaps_, text);
  for (std::size_t indent = 0; indent <= 8; indent += 2) {
    add_gap(line_ends_, "\n" + std::string(indent, ' '));
  }
  for (const LexRule& rule : language_.grammar.lex_rules) {
    for (unsigned draw = 0; draw < kDraws && !rule.terminal; ++draw) {
      std::string text;
      sampler_.append(*rule.pattern, text);
      if (text.size() > kLineWidth) continue;
      if (draw < 2) add_gap(plain_gaps_, text);
      if (text.find_first_not_of(" \t\r\n\v\f") != std::string::npos) {
        add_gap(comments_, " " + text + "\n");
      }
    }
  }
}

// Follows the usual layout: no space inside brackets or before a comma, and line breaks after a
// comma. If every token is a literal, as in a textbook grammar, the tokens are always spaced.
const Speller::Gap& Speller::usual_gap(Token before, Token after) {
  const auto is_one_of = [&](Token token, std::string_view marks) {
    const std::string& word = shortest_[TerminalId(token)];
    return word.size() == 1 && marks.find(word[0]) != std::string_view::npos;
  };
  if (!only_spellings_ && (is_one_of(before, "([.") || is_one_of(after, ")],;:."))) return no_gap_;
  const bool line_is_done = text_.size() - line_start_ > kLineWidth ||
                            (!only_spellings_ && is_one_of(before, ",;{") && random_.one_in(3));
  if (line_is_done && !line_ends_.empty()) {
    if (only_spellings_) return line_ends_[0];
    return random_.pick(!comments_.empty() && random_.one_in(16) ? comments_ : line_ends_);
  }
  return plain_gaps_.empty() ? no_gap_ : plain_gaps_[0];
}

// Leaves the text in `word_`, and returns the state at its end.
LexerDfa::State Speller::draw_word(Token token) {
  const std::vector<const LexRule*>& rules = rules_[TerminalId(token)];
  for (unsigned draw = 0; draw < kDraws; ++draw) {
    const LexRule& rule = rules.size() == 1 ? *rules[0] : *random_.pick(rules);
    word_.clear();
    if (rule.spelling) {
      word_ = *rule.spelling;
    } else {
      sampler_.append(*rule.pattern, word_);
    }
    const LexerDfa::State end = walk(language_.dfa, word_);
    if (language_.dfa.accepts[end] == token) return end;
  }
  word_ = shortest_[TerminalId(token)];
  return walk(language_.dfa, word_);
}

bool Speller::advance_over(std::string_view piece, States& states) const {
  for (LexerDfa::State& state : states) {
    for (std::size_t i = 0; i < piece.size() && state != LexerDfa::kDead; ++i) {
      state = language_.dfa.next(state, static_cast<std::uint8_t>(piece[i]));
      if (language_.dfa.accepts[state] != LexerDfa::kNothing) return false;
    }
  }
  std::erase(states, LexerDfa::kDead);
  return true;
}

bool Speller::append(const Gap& gap, std::string_view word, LexerDfa::State end_of_word) {
  trial_ = unfinished_;
  if (!advance_over(gap.text, trial_)) return false;
  trial_.insert(trial_.end(), gap.unfinished.begin(), gap.unfinished.end());
  if (!advance_over(word, trial_)) return false;
  trial_.push_back(end_of_word);
  std::sort(trial_.begin(), trial_.end());
  unfinished_.assign(trial_.begin(), std::unique(trial_.begin(), trial_.end()));
  if (gap.text.find('\n') != std::string::npos) line_start_ = text_.size();
  text_.append(gap.text).append(word);
  return true;
}

std::optional<std::string> Speller::spell(std::span<const Token> tokens) {
  if (stateful_) return stateful_->spell(tokens);
  text_.clear();
  line_start_ = 0;
  unfinished_.clear();
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Gap& usual = i == 0 ? no_gap_ : usual_gap(tokens[i - 1], tokens[i]);
    for (unsigned draw = 0;; ++draw) {
      if (draw == 4 * kDraws) return std::nullopt;
      const LexerDfa::State end = draw_word(tokens[i]);
      const auto fits = [&](const Gap& gap) { return append(gap, word_, end); };
      if (fits(usual) || std::any_of(plain_gaps_.begin(), plain_gaps_.end(), fits) ||
          fits(no_gap_)) {
        break;
      }
    }
  }
  if (!line_ends_.empty()) append(line_ends_[0], "", LexerDfa::kDead);
  return std::move(text_);
}

}  // namespace parsebench
