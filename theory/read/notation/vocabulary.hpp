// The names that a file defines, by rules or by directives.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "theory/read/notation/raw_rules.hpp"

namespace parsebench::notation {

struct Vocabulary {
  using Names = std::set<std::string, std::less<>>;

  Vocabulary(const std::vector<RawRule>& rules, const syntax::File& file) {
    for (const RawRule& rule : rules) {
      nonterminals.insert(rule.head.name.text);
      if (rule.head.name.kind == Word::Kind::bare) bare_nonterminals.insert(rule.head.name.text);
    }
    for (const syntax::Token& token : file.tokens) declared.insert(token.name.text);
    for (const syntax::Name& name : file.named_in_actions) declared.insert(name.text);
    for (const syntax::PrecedenceLevel& level : file.levels) {
      for (const syntax::Name& name : level.names) declared.insert(name.text);
    }
  }

  // A bare `if` is a terminal even if there is a rule for <if>.
  bool is_nonterminal(const Word& word) const {
    return word.kind == Word::Kind::bare
               ? bare_nonterminals.contains(word.text)
               : word.kind == Word::Kind::angled && nonterminals.contains(word.text);
  }

  // Whether the word is a terminal only because nothing defines it.
  bool is_unknown(const Word& word) const {
    return (word.kind == Word::Kind::bare || word.kind == Word::Kind::angled) &&
           !is_nonterminal(word) && !declared.contains(word.text) && !word.is_bare("%prec") &&
           !word.is_bare("ε");
  }

  Names nonterminals;
  Names bare_nonterminals;
  Names declared;  // by %token or a precedence
};

// Whether the word at `index` is a whole alternative.
inline bool stands_alone(const std::vector<Word>& words, std::size_t index) {
  return (index == 0 || words[index - 1].is_mark("|")) &&
         (index + 1 == words.size() || words[index + 1].is_mark("|"));
}

}  // namespace parsebench::notation
