#include <algorithm>

#include "theory/read/notation/glyphs.hpp"
#include "theory/read/notation/passes.hpp"

namespace parsebench::notation {
namespace {

constexpr std::size_t kLongestComment = 200;  // in bytes

// `item*`, `(x)+`, `y)?`; but not `SS+`, `c++` or `*`.
bool has_ebnf_suffix(std::string_view text, const Vocabulary& vocabulary) {
  if (text.size() < 2 || !is_one_of(text.back(), U"*+?")) return false;
  text.remove_suffix(1);
  if (text.ends_with(')')) return true;
  const std::u32string stem = code_points_of(text);
  return vocabulary.nonterminals.contains(text) || vocabulary.declared.contains(text) ||
         (std::all_of(stem.begin(), stem.end(), is_letter_or_digit) &&
          std::none_of(stem.begin() + 1, stem.end(), is_capital));
}

// Wirth's EBNF brackets: `T { + T }`, `x [ , y ]` and `s [ else s ]`. If the arrow is not `->` or
// `→`, then also `a { b }` and `a [ b ]`.
bool opens_wirth_bracket(const RawRule& rule, std::size_t at) {
  const std::vector<Word>& words = rule.words;
  if (at == 0 || words[at - 1].kind == Word::Kind::mark) return false;
  const std::string& text = words[at].text;
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  if (text.size() > 1) return text[1] == ',';
  if (!rule.head.arrow.is_native()) return true;
  if (at + 1 < words.size() && (words[at + 1].is_bare(",") || words[at + 1].is_bare("else"))) {
    return true;
  }
  return words[at].is_bare("{") && at + 3 < words.size() &&
         words[at + 2].text == words[at - 1].text && words[at + 3].is_bare("}");
}

// The first word that looks like an EBNF operator, in a rule without %ebnf.
const Word* find_ebnf_mark(const RawRule& rule, const Vocabulary& vocabulary, bool quotes_terminals,
                           std::string_view text) {
  const std::vector<Word>& words = rule.words;
  const Word* open = nullptr;
  bool open_across_bar = false;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Word& word = words[at];
    open_across_bar |= open != nullptr && word.is_mark("|");
    if (word.kind != Word::Kind::bare || !vocabulary.is_unknown(word)) continue;
    if (has_ebnf_suffix(word.text, vocabulary) || opens_wirth_bracket(rule, at)) return &word;
    if (quotes_terminals && word.text.find_first_of("({[*?") != std::string::npos) return &word;
    if (at > 0 && word.text.size() == 1 && is_one_of(word.text[0], U"*+?")) {
      const bool is_last = at + 1 == words.size() || words[at + 1].is_mark("|");
      const bool is_attached = is_one_of(text[word.offset - 1], U">'\"");
      if (is_last && words[at - 1].is_bare(")")) return &word;
      if (is_attached && (is_last || is_blank(text[word.offset + 1]))) return &word;
    }
    if (is_one_of(word.text[0], U"([{") && (word.text.size() > 1 || !stands_alone(words, at))) {
      open = &word;
      open_across_bar = false;
    }
    if (word.text.find_first_of(")]}") != std::string::npos) {
      if (open_across_bar) return open;
      open = nullptr;
    }
  }
  return nullptr;
}

// `# addition` or `-- the base case` after an alternative, and `/* ... */` anywhere.
bool opens_comment(const std::vector<Word>& words, std::size_t at, const Vocabulary& vocabulary,
                   std::string_view text) {
  const Word& word = words[at];
  if (word.kind != Word::Kind::bare || at + 1 == words.size()) return false;
  const Word& next = words[at + 1];
  if (word.text.starts_with("/*")) {
    return text.substr(word.offset, words.back().offset + words.back().text.size() - word.offset)
               .substr(0, kLongestComment)
               .find("*/") != std::string_view::npos;
  }
  if (word.text != "#" && word.text != "--" && word.text != "%") return false;
  if (at == 0 || words[at - 1].kind == Word::Kind::mark || !vocabulary.is_unknown(next))
    return false;
  const bool is_set_apart = text[word.offset - 1] == '\t' || text[word.offset - 2] == ' ';
  return is_set_apart || (next.text.size() > 3 && is_lowercase(Cursor{next.text, 1}.next()));
}

// The warning for a word that is suspicious beside its neighbours, or "".
std::string warning_in_context(const RawRule& rule, std::size_t at, const Vocabulary& vocabulary,
                               std::string_view text) {
  const std::vector<Word>& words = rule.words;
  const Word& word = words[at];
  const auto is_symbol = [&](std::size_t index) {
    return index < words.size() && words[index].kind != Word::Kind::mark &&
           !words[index].is_bare("%prec");
  };
  if (word.is_bare("ε") && ((at > 0 && is_symbol(at - 1)) || is_symbol(at + 1))) {
    return "the empty string adds nothing beside other symbols; is a '|' missing?";
  }
  if (word.is_bare("||") && vocabulary.is_unknown(word)) {
    return "|| is read as a terminal; quote it, or write | ε | for an empty alternative";
  }
  if (word.is_mark("|") && text.substr(word.offset).starts_with("||")) {
    return "|| is read as two bars around an empty alternative; write | ε |, or else quote it";
  }
  if (opens_comment(words, at, vocabulary, text)) {
    return "this looks like a comment, but is read as terminals; begin a comment with //"
           ", or quote this word";
  }
  if (word.is_bare("→") || word.is_bare("->")) {
    return "this arrow is read as a terminal; begin each rule on its own line, or else quote it";
  }
  if (word.kind == Word::Kind::bare && vocabulary.is_unknown(word) && is_range(word.text)) {
    return word.text + " is read as a terminal, not as a range; quote it, or use a %token pattern";
  }
  return "";
}

// The warning for a word that is suspicious on its own, or "".
std::string warning_for_word(const Word& word, bool is_ebnf, std::string_view text) {
  if (word.kind == Word::Kind::quoted && word.text.size() > 2 && word.text.starts_with(' ') &&
      word.text.ends_with(' ')) {
    return "everything between these quotes is one terminal, spaces included";
  }
  if (word.kind != Word::Kind::bare) return "";
  if (is_ebnf && (word.text.starts_with('[') || word.text.starts_with('{'))) {
    return "this bracket is read as a terminal; quote it, or write (x)? for [x] and (x)* for {x}";
  }
  if (word.text == "..." || word.text == "…") {
    return word.text + " is read as a terminal, not as a range; quote it, or use a %token pattern";
  }
  const char32_t typed = Cursor{text, word.offset}.next();
  if (is_one_of(typed, U"∗−–‐‑")) {
    return to_utf8(typed) + " is read as " + plain_text(typed) + "; quote it to keep it as it is";
  }
  return "";
}

}  // namespace

bool is_range(std::string_view text) {
  Cursor in{text};
  in.take("[");
  do {
    const char32_t low = in.next();
    if (!in.take("-") && !in.take("...") && !in.take("..") && !in.take("…")) return false;
    const char32_t high = in.next();
    if (!is_ascii_word(low) || !is_ascii_word(high) || low >= high ||
        is_digit(low) != is_digit(high) || is_capital(low) != is_capital(high)) {
      return false;
    }
  } while (!in.at_end() && !in.sees("]"));
  return true;
}

void warn_of_marks(const std::vector<RawRule>& rules, const Vocabulary& vocabulary,
                   Source& source) {
  const bool has_quotes = std::any_of(rules.begin(), rules.end(), [](const RawRule& rule) {
    return std::any_of(rule.words.begin(), rule.words.end(),
                       [](const Word& word) { return word.kind == Word::Kind::quoted; });
  });
  std::set<std::string> reported;
  for (const RawRule& rule : rules) {
    const bool quotes_terminals = has_quotes && !rule.head.arrow.is_native();
    if (const Word* mark =
            rule.is_ebnf ? nullptr
                         : find_ebnf_mark(rule, vocabulary, quotes_terminals, source.text())) {
      source.warning(mark->offset,
                     "this looks like EBNF, but is read as terminals; put %ebnf above "
                     "the rules to make ( ) * + ? operators, or else quote it");
    }
    for (std::size_t at = 0; at < rule.words.size(); ++at) {
      const Word& word = rule.words[at];
      std::string warning = warning_for_word(word, rule.is_ebnf, source.text());
      if (warning.empty()) warning = warning_in_context(rule, at, vocabulary, source.text());
      if (!warning.empty() && reported.insert(warning).second) source.warning(word.offset, warning);
    }
  }
}

}  // namespace parsebench::notation
