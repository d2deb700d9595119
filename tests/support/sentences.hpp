// A brute-force oracle: every sentence up to a length, with its derivations, found by concatenating
// strings until nothing new appears. It shares no code with the rewrites or the parsers.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench::testing {

using Word = std::u16string;  // of tokens, or of reductions

// By sentence: its reductions, or none if it has several derivations.
using Sentences = std::map<Word, Word>;

class SentenceFinder {
 public:
  // For grammars of at most 64 terminals.
  SentenceFinder(const MarkedGrammar& marked, std::size_t most_tokens)
      : most_tokens_(most_tokens), phrases_(marked.rules.size(), no_phrases()) {
    for (const NonterminalId id : marked.rules.ids()) {
      std::uint64_t barred = 0;
      for (const TerminalId t : marked.rules[id].not_before) barred |= std::uint64_t{1} << t.value;
      if (barred != 0) phrases_[id][0][{Word(), barred}].insert(Word());
    }
    for (std::size_t length = 0; length <= most_tokens; ++length) {
      while (grow(marked, length)) {
      }
    }
    for (const Phrases& phrases : phrases_[marked.start]) {
      for (const auto& [phrase, outputs] : phrases) {
        const bool is_new = !sentences.contains(phrase.first);
        sentences[phrase.first] = is_new && outputs.size() == 1 ? *outputs.begin() : Word();
      }
    }
  }

  Sentences sentences;

 private:
  // Maps (tokens, bit set of the tokens that may not follow them) to at most two derivations.
  using Phrases = std::map<std::pair<Word, std::uint64_t>, std::set<Word>>;
  using ByLength = std::vector<Phrases>;

  ByLength no_phrases() const { return ByLength(most_tokens_ + 1); }

  static bool add(std::set<Word>& outputs, const Word& output) {
    return outputs.size() < 2 && outputs.insert(output).second;
  }

  static void join(const Phrases& fronts, const Phrases& backs, Phrases& joined) {
    for (const auto& [front, front_outputs] : fronts) {
      for (const auto& [back, back_outputs] : backs) {
        if (!back.first.empty() && (front.second >> back.first[0] & 1) != 0) continue;
        const std::uint64_t barred = back.second | (back.first.empty() ? front.second : 0);
        std::set<Word>& outputs = joined[{front.first + back.first, barred}];
        for (const Word& a : front_outputs) {
          for (const Word& b : back_outputs) add(outputs, a + b);
        }
      }
    }
  }

  Phrases phrases_of(const Alternative& alternative, std::size_t length) const {
    ByLength so_far = no_phrases();
    so_far[0][{}].insert(Word());
    for (const Element element : alternative) {
      ByLength own = no_phrases();
      const Word value(1, static_cast<char16_t>(element.value));
      if (element.is_mark()) own[0][{}].insert(value);
      if (element.is_terminal()) own[1][{value, 0}].insert(Word());
      const ByLength& next = element.is_nonterminal() ? phrases_[element.nonterminal()] : own;
      ByLength longer = no_phrases();
      for (std::size_t i = 0; i <= length; ++i) {
        for (std::size_t j = 0; i + j <= length; ++j) join(so_far[i], next[j], longer[i + j]);
      }
      so_far = std::move(longer);
    }
    return so_far[length];
  }

  bool grow(const MarkedGrammar& marked, std::size_t length) {
    bool grew = false;
    for (std::size_t i = marked.rules.size(); i-- > 0;) {
      const NonterminalId id(i);
      if (marked.rules[id].is_guard()) continue;
      for (const Alternative& alternative : marked.rules[id].alternatives) {
        for (const auto& [phrase, outputs] : phrases_of(alternative, length)) {
          for (const Word& output : outputs) grew |= add(phrases_[id][length][phrase], output);
        }
      }
    }
    return grew;
  }

  std::size_t most_tokens_;
  IndexVector<NonterminalId, ByLength> phrases_;
};

inline Sentences sentences_of(const MarkedGrammar& marked, std::size_t most_tokens) {
  return SentenceFinder(marked, most_tokens).sentences;
}

// Every string of the grammar's terminals, up to a length.
inline std::vector<Word> all_words(const Grammar& grammar, std::size_t most_tokens) {
  std::vector<Word> words{Word()};
  for (std::size_t i = 0; i < words.size() && words[i].size() < most_tokens; ++i) {
    for (std::size_t t = 1; t < grammar.terminals.size(); ++t) {
      words.push_back(words[i] + static_cast<char16_t>(t));
    }
  }
  return words;
}

inline std::string text_of(const Word& word, const Grammar& grammar) {
  std::string text;
  for (const char16_t token : word) text += grammar.name_of(TerminalId(token)) + ' ';
  return text;
}

}  // namespace parsebench::testing
