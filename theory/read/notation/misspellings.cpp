#include <algorithm>

#include "theory/read/notation/glyphs.hpp"
#include "theory/read/notation/passes.hpp"
#include "theory/suggest.hpp"

namespace parsebench::notation {
namespace {

constexpr std::size_t kMaxComparisons = 2'000'000;

bool is_one_capital(std::string_view name) {
  Cursor in{name};
  if (!is_capital(in.next())) return false;
  in.take_while([](char32_t c) { return c == '\'' || is_digit(c); });
  return in.at_end();
}

bool has_lowercase(std::string_view name) {
  return std::any_of(name.begin(), name.end(), [](char c) { return c >= 'a' && c <= 'z'; });
}

class SpellChecker {
 public:
  SpellChecker(const std::vector<RawRule>& rules, const Vocabulary& vocabulary)
      : vocabulary_(vocabulary),
        names_(vocabulary.nonterminals.begin(), vocabulary.nonterminals.end()) {
    all_one_capital_ = std::all_of(names_.begin(), names_.end(), is_one_capital);
    all_capitalised_ = std::all_of(names_.begin(), names_.end(), [](const std::string& name) {
      return is_capital(Cursor{name}.next());
    });
    for (const std::string& name : vocabulary.declared) {
      if (name.size() > 2) names_.push_back(name);
    }
    for (const RawRule& rule : rules) {
      for (const Word& word : rule.words) {
        if (vocabulary.is_nonterminal(word)) used_.insert(word.text);
      }
    }
  }

  // Returns the advice that ends the warning about an undefined word, or nothing if none is needed.
  std::optional<std::string> advice(const RawRule& rule, std::size_t at) {
    const Word& word = rule.words[at];
    const std::string& text = word.text;
    const bool is_alone = stands_alone(rule.words, at);
    if (text.size() > 2 && is_letter_or_digit(Cursor{text}.next()) &&
        (comparisons_ += names_.size()) < kMaxComparisons) {
      const auto meant = nearest_name(text, names_);
      if (meant && is_likely_typo(text, *meant) && !(is_alone && *meant == rule.head.name.text)) {
        return "; did you mean " + *meant + "?";
      }
    }
    const std::string_view unprimed =
        std::string_view(text).substr(0, text.find_last_not_of('\'') + 1);
    const bool looks_like_nonterminal =
        word.kind == Word::Kind::angled ||
        (unprimed != text && vocabulary_.nonterminals.contains(unprimed)) ||
        (all_one_capital_ && is_one_capital(text)) ||
        (all_capitalised_ && !is_alone && is_capital(Cursor{text}.next()) && has_lowercase(text));
    if (looks_like_nonterminal) return "; add a rule for it, or quote it";
    return std::nullopt;
  }

  // True for `b;`, `f(x)` and `A→b`, and for `aB` if nonterminals are single capitals. Other passes
  // warn of a word that contains a nonterminal or ends in an EBNF operator.
  bool looks_like_several(const std::string& text) const {
    const std::u32string letters = code_points_of(text);
    if (letters.size() < 2 || is_one_of(letters.back(), U"*+?") || is_range(text) ||
        std::none_of(letters.begin(), letters.end(), is_letter_or_digit)) {
      return false;
    }
    if (letters.find_first_of(U"()[]{},;$→⁺") != std::u32string::npos || letters.back() == '.' ||
        text.find("->") != std::string::npos) {
      return true;
    }
    const auto is_undefined_capital = [&](char32_t c) {
      return is_capital(c) && !vocabulary_.nonterminals.contains(to_utf8(c));
    };
    return all_one_capital_ && is_lowercase(letters[0]) &&
           std::any_of(letters.begin(), letters.end(), is_undefined_capital);
  }

 private:
  // A difference in case style, as in `if` and `If` or NUMBER and `number`, is usually intended.
  // Short words are ignored too, since they are within an edit or two of many others.
  bool is_likely_typo(const std::string& typed, const std::string& meant) const {
    if (typed == meant) return false;
    if (vocabulary_.nonterminals.contains(meant) && !used_.contains(meant) && meant.size() > 2)
      return true;
    const bool same_style = is_capital(Cursor{typed}.next()) == is_capital(Cursor{meant}.next()) &&
                            has_lowercase(typed) == has_lowercase(meant);
    return same_style && typed[0] == meant[0] && meant.size() > 2 &&
           std::max(typed.size(), meant.size()) > 3;
  }

  const Vocabulary& vocabulary_;
  std::vector<std::string> names_;
  std::set<std::string> used_;
  bool all_one_capital_ = false;
  bool all_capitalised_ = false;
  std::size_t comparisons_ = 0;
};

}  // namespace

void warn_of_misspellings(const std::vector<RawRule>& rules, const Vocabulary& vocabulary,
                          Splitting splitting, Source& source) {
  SpellChecker checker(rules, vocabulary);
  std::set<std::string> checked;
  for (const RawRule& rule : rules) {
    for (std::size_t at = 0; at < rule.words.size(); ++at) {
      const Word& word = rule.words[at];
      if (!vocabulary.is_unknown(word) || !checked.insert(word.text).second) continue;
      if (const auto advice = checker.advice(rule, at)) {
        source.warning(word.offset, word.text + " has no rule, so it is a terminal" + *advice);
      } else if (splitting != Splitting::never && checker.looks_like_several(word.text)) {
        source.warning(word.offset,
                       word.text + " is read as one terminal; add spaces, or else quote it");
      }
    }
  }
}

}  // namespace parsebench::notation
