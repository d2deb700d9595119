// Every engine's lexer against the reference lexer, on grammars with lexer actions.
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "engines/registry.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/lexer_actions.hpp"
#include "tests/support/parsing.hpp"

namespace parsebench::testing {
namespace {

// The texts are random sequences of `pieces`, some of them after many copies of `sentence`.
void expect_lexers_agree(const char* source, const std::vector<std::string>& pieces,
                         const std::string& sentence) {
  const char* asked = std::getenv("PARSEBENCH_CXXFLAGS");
  const Variable flags("PARSEBENCH_CXXFLAGS", asked != nullptr ? asked : "-O0");
  const Variable precompile("PARSEBENCH_PRECOMPILE", "1");
  const Language language(grammar_of(source));
  const Registry registry = shipped_engines();
  const auto reference = registry.find("earley").build(language);
  std::map<std::string, std::unique_ptr<Parser>> parsers;
  for (const char* name :
       {"ll1", "lalr1", "rd", "lr-direct", "bison", "spirit-x3", "antlr4", "lr1-textbook"}) {
    parsers[name] = registry.find(name).build(language);
  }
  std::mt19937 random(1);
  int accepted = 0;
  for (int i = 0; i < 1500 && !::testing::Test::HasFailure(); ++i) {
    std::string text;
    for (int copy = 0; copy < (i % 300 == 0 ? 1500 : i % 2); ++copy) text += sentence;
    for (unsigned n = random() % 7; n > 0; --n) text += pieces[random() % pieces.size()];
    const Parsed expected = parse_tokens(*reference, tokenize(*language.lexer, text));
    accepted += expected.accepted() ? 1 : 0;
    for (const auto& [name, parser] : parsers) {
      SCOPED_TRACE(name + " on " +
                   text.substr(text.size() - std::min<std::size_t>(text.size(), 99)));
      const Parsed parsed = parse_text(*parser, text);
      EXPECT_EQ(parsed.outcome.status, expected.outcome.status);
      EXPECT_TRUE(parsed.reductions == expected.reductions);
      if (expected.accepted() || !registry.find(name).info().exact_error ||
          parser->waives_exact_error())
        continue;
      EXPECT_EQ(parsed.outcome.error_at,
                token_span(*language.lexer, text, expected.outcome.error_at).begin);
    }
  }
  EXPECT_GT(accepted, 150);
  EXPECT_LT(accepted, 1350);
}

TEST(EveryLexer, RunsModes) {
  expect_lexers_agree(
      kModesGrammar,
      {"a", " ", "(*", "*)", "\"", "{", "}", "<", ">", "@", "1", "!", "é", "\xFF", {'\0'}},
      "a (* (* é *) *) \"x{b <c<d>>}\" @1! ");
}

TEST(EveryLexer, FindsClosingDelimitersInAnyBytes) {
  expect_lexers_agree(
      kDelimitersGrammar,
      {"a", " ", "\n", "[", "]", "=", "[[", "]]", "$", "/*", "*/", "#", "'", "\xFF", {'\0'}},
      "a [=[ ]] \xFF ]=] $b$ $ $b$ '\xC3' /* */ ");
}

TEST(EveryLexer, InsertsIndentationAndFindsSoftKeywords) {
  expect_lexers_agree(
      kIndentGrammar,
      {"a", " ", "\n", "\n ", "\n  ", ":\n ", "(", ")", "match ", ":", "#", "\\\n", "\t"},
      "match (a\n):\n  match b\n  c:\n    d\n");
}

TEST(EveryLexer, InsertsTerminators) {
  expect_lexers_agree(kTerminatorGrammar,
                      {"a", " ", "\n", ";", "+", "(", ")", ":", "/* */", "/*\n*/"},
                      "a: b\n(c +\nd);");
}

}  // namespace
}  // namespace parsebench::testing
