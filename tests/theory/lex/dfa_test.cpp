// The lexer's automaton, against a slow and obvious matcher.
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "tests/support/grammars.hpp"
#include "tests/theory/read/reading.hpp"
#include "theory/lex/patterns.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench::testing {
namespace {

using Places = std::set<std::size_t>;

Places ends_of_matches(const Pattern& pattern, const std::u32string& text, Places from) {
  Places to;
  switch (pattern.kind) {
    case Pattern::Kind::set:
      for (const std::size_t at : from) {
        if (at < text.size() && contains(pattern.ranges, text[at])) to.insert(at + 1);
      }
      break;
    case Pattern::Kind::sequence:
      for (const PatternPtr& part : pattern.parts) from = ends_of_matches(*part, text, from);
      return from;
    case Pattern::Kind::choice:
      for (const PatternPtr& part : pattern.parts) to.merge(ends_of_matches(*part, text, from));
      break;
    case Pattern::Kind::repeat:
      for (std::size_t n = 0; n <= pattern.max && n <= pattern.min + text.size(); ++n) {
        if (n >= pattern.min) to.insert(from.begin(), from.end());
        from = ends_of_matches(*pattern.parts[0], text, from);
      }
  }
  return to;
}

bool accepts(const LexerDfa& dfa, std::string_view bytes) {
  LexerDfa::State state = LexerDfa::kStart;
  for (const char byte : bytes) state = dfa.next(state, static_cast<std::uint8_t>(byte));
  return dfa.accepts[state] != LexerDfa::kNothing;
}

Grammar grammar_with(const std::string& pattern) {
  return grammar_of("%skip none\n%token T /" + pattern + "/\nS -> T");
}

std::vector<std::string> all_words(const std::vector<std::string>& letters, std::size_t count) {
  std::vector<std::string> words{""};
  for (std::size_t done = 0; words.size() < count; ++done) {
    for (const std::string& letter : letters) words.push_back(words[done] + letter);
  }
  return words;
}

std::string random_pattern(std::mt19937& random, int depth) {
  static const std::vector<std::string> kAtoms = {"a", "é", "😀", "[^a]", "[a-é]", ".", "()"};
  static const std::vector<std::string> kCounts = {"*", "+", "?", "{2}", "{1,2}", "{2,}", "{0}"};
  if (depth == 0) return kAtoms[random() % kAtoms.size()];
  const std::string first = random_pattern(random, depth - 1);
  const auto kind = random() % 3;
  if (kind == 0) return "(" + first + ")" + kCounts[random() % kCounts.size()];
  return "(" + first + (kind == 1 ? "|" : "") + random_pattern(random, depth - 1) + ")";
}

TEST(LexerDfa, MatchesWhatRandomPatternsMean) {
  std::mt19937 random(1);
  const auto words = all_words({"a", "é", "😀"}, 120);
  for (int round = 0; round < 150; ++round) {
    const std::string source = "a" + random_pattern(random, 3);
    const Grammar grammar = grammar_with(source);
    const Pattern& pattern = *grammar.lex_rules[0].pattern;
    const LexerDfa dfa = build_lexer_dfa(grammar);
    for (const std::string& word : words) {
      const std::u32string text = code_points_of(word);
      ASSERT_EQ(accepts(dfa, word), ends_of_matches(pattern, text, {0}).contains(text.size()))
          << source << " on " << word;
    }
    for (const char32_t c : {U'a', U'é'}) {
      const Pattern& tail = *pattern.parts.back();
      EXPECT_EQ(matches_character(tail, c), ends_of_matches(tail, {c}, {0}).contains(1)) << source;
    }
    EXPECT_EQ(build_lexer_dfa(grammar_with(show_pattern(pattern))).transitions, dfa.transitions)
        << source;
  }
}

TEST(LexerDfa, EncodesEveryCharacterOfASet) {
  const Grammar grammar =
      grammar_with(R"([\p{L}\x7F-\u0801\uD7FF-\uE000\u{FFFF}-\u{10041}\u{10FFFF}])");
  const LexerDfa dfa = build_lexer_dfa(grammar);
  for (char32_t c = 0; c <= kLastCodePoint; c += c < 0x20000 || c > 0x10FF00 ? 1 : 61) {
    ASSERT_EQ(accepts(dfa, to_utf8(c)), contains(grammar.lex_rules[0].pattern->ranges, c))
        << std::uint32_t{c};
  }
}

TEST(LexerDfa, RefusesMalformedUtf8) {
  const LexerDfa dfa = build_lexer_dfa(grammar_with(".+"));
  for (const char* bytes : {"\x80", "\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF0\x8F\xBF\xBF",
                            "\xF4\x90\x80\x80", "\xC3"}) {
    EXPECT_FALSE(accepts(dfa, bytes));
  }
}

TEST(LexerDfa, IsMinimalAndNeverReturnsToItsStart) {
  const LexerDfa dfa = build_lexer_dfa(grammar_with("(a|b)*abb"));
  EXPECT_EQ(dfa.state_count(), 4 + 2);  // the textbook's four, the dead state and a separate start
  EXPECT_EQ(dfa.class_count, 3);
  for (const LexerDfa::State target : dfa.transitions) EXPECT_NE(target, LexerDfa::kStart);
}

TEST(LexerDfa, TakesTheLongestMatchThenSpellingsThenFileOrder) {
  const Grammar grammar =
      grammar_of("%token HEX /[a-f]+/\n%token ID /[a-z]+/\n%token DO 'do'\nS -> if ID HEX DO < <=");
  EXPECT_EQ(tokens_of(grammar, "if iffy fad do\t<=<\r\n!"), "if ID HEX DO <= < ?");
}

TEST(LexerDfa, KeepsWhiteSpaceThatIsAToken) {
  EXPECT_EQ(tokens_of(grammar_of("%token NL /\\n/\nS -> a NL"), "a \n a"), "a NL a");
}

TEST(LexerDfa, SkipsWhiteSpaceOnlyWhereNoTokenMatches) {
  EXPECT_EQ(tokens_of(grammar_of("%token END /[;\\n]/\nS -> a END b"), "a \n b;"), "a END b END");
  EXPECT_EQ(tokens_of(grammar_of("%token NL /[ \\t]*\\n/\nS -> a NL"), "a  a\t \n a"), "a a NL a");
  EXPECT_EQ(tokens_of(grammar_of("%token NL /\\r?\\n/\nS -> a NL"), "a \r\n\ra"), "a NL a");
}

TEST(Tokenize, AgreesWithRepeatedLongestMatches) {
  const Lexer lexer(
      grammar_of("%token C /a[ab]*c/\n%token D /b(..)*d/\n%token X /[abcd]/\nS -> C D X"));
  std::mt19937 random(1);
  for (int round = 0; round < 100; ++round) {
    std::string text;
    while (text.size() < 1000) text += (random() % 300 == 0 ? "cd" : "ab")[random() % 2];
    std::size_t at = 0;
    for (const TextSpan span : token_spans(lexer, text)) {
      at = longest_match(lexer.modes[0].dfa, text, at).end;
      ASSERT_EQ(span.end, at) << text;
    }
    EXPECT_EQ(at, text.size());
  }
}

TEST(Tokenize, DoesNotRereadWhatFollowsEachUnclosedComment) {
  const Lexer lexer(grammar_of(R"(%skip /\/\*[\s\S]*?\*\//)"
                               "\nS -> '/' '*' p"));
  EXPECT_EQ(tokenize(lexer, repeated("/*p", 200'000)).size(), 600'000);
}

TEST(Patterns, FoldCaseWithinAsciiOrOutsideIt) {
  const LexerDfa others = build_lexer_dfa(grammar_of("%token T /\\W/i\nS -> T"));
  const LexerDfa letters = build_lexer_dfa(grammar_of("%token T /[^\\x80-\\uFFFF]/i\nS -> T"));
  for (const char* letter : {"k", "K", "s", "S", "i", "I"}) {
    EXPECT_FALSE(accepts(others, letter)) << letter;
    EXPECT_TRUE(accepts(letters, letter)) << letter;
  }
}

TEST(Patterns, KnowTheLongNamesOfCategories) {
  for (const auto& [name, member] :
       std::vector<std::pair<const char*, char32_t>>{{"Dash_Punctuation", '-'},
                                                     {"Open_Punctuation", '('},
                                                     {"Close_Punctuation", ')'},
                                                     {"Initial_Punctuation", U'«'},
                                                     {"Final_Punctuation", U'»'},
                                                     {"Other_Punctuation", '!'},
                                                     {"Modifier_Symbol", '^'},
                                                     {"Other_Symbol", U'©'},
                                                     {"Line_Separator", 0x2028},
                                                     {"Paragraph_Separator", 0x2029},
                                                     {"Enclosing_Mark", 0x20DD},
                                                     {"Private_Use", 0xE000},
                                                     {"Unassigned", 0xFFFF},
                                                     {"Cased_Letter", 'a'}}) {
    const CodePointSet set = unicode_category(name).value_or(CodePointSet());
    EXPECT_TRUE(contains(set, member)) << name;
    EXPECT_FALSE(contains(set, U'数')) << name;
  }
}

TEST(Patterns, KnowTheUsualShorthands) {
  EXPECT_EQ(tokens_of(grammar_of("%token K /é[^x]/i\n%token W /[[:upper:]]\\w*/\n%token P "
                                 "/[]/-]\\d{,2}a{/\nS -> K W P"),
                      "Éy A_1 /12a{ ]a{ éX"),
            "K W P P ?");
}

TEST(LazyLoops, StopAtTheFirstClosingMark) {
  for (const std::string closing : {"ab", "aa", "aba", "abba", "aab"}) {
    const LexerDfa dfa = build_lexer_dfa(grammar_with("c.*?" + closing));
    for (const std::string& word : all_words({"a", "b", "c"}, 3000)) {
      const bool expected =
          word.size() >= closing.size() && word.find(closing) == word.size() - closing.size();
      ASSERT_EQ(accepts(dfa, "c" + word), expected) << closing << " in " << word;
    }
  }
}

TEST(LazyLoops, PreferEarlierAlternatives) {
  const Grammar grammar = grammar_with(R"("(\\"|.)*?")");
  EXPECT_EQ(tokens_of(grammar, R"("a\"b""c")"), "T T");
}

}  // namespace
}  // namespace parsebench::testing
