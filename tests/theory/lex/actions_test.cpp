// What each lexer action means, as the reference lexer runs it.
#include <gtest/gtest.h>

#include "tests/support/grammars.hpp"
#include "tests/support/lexer_actions.hpp"
#include "tests/support/text.hpp"
#include "theory/errors.hpp"
#include "theory/lex/tokenize.hpp"
#include "theory/read/write_grammar.hpp"

namespace parsebench::testing {
namespace {

// The terminals' names with a space after each; `?` and its offset for the invalid token.
std::string names(const Grammar& grammar, const std::string& text) {
  const Lexer lexer(grammar);
  const TokenBuffer tokens = tokenize(lexer, text);
  std::string found;
  for (const Token token : tokens.span()) {
    found += token == lexer.invalid_token()
                 ? "?" + std::to_string(token_spans(lexer, text).back().begin)
                 : grammar.name_of(TerminalId(token)) + " ";
  }
  return found;
}

// The grammar must mean the same after it is written out and read back, as `transform` does.
void expect_tokens(const char* source,
                   const std::vector<std::pair<std::string, std::string>>& cases) {
  const Grammar grammar = grammar_of(source);
  const Grammar again = grammar_of(write_grammar(grammar));
  for (const auto& [text, expected] : cases) {
    EXPECT_EQ(names(grammar, text), expected) << text;
    EXPECT_EQ(names(again, text), expected) << text << " in\n" << write_grammar(grammar);
  }
}

TEST(LexerActions, ModesNestAndMoreJoinsMatches) {
  expect_tokens(kModesGrammar, {{"a (* b (* c *) d *) e", "W W "},
                                {"a (* b (* c *) d", "W ?2"},
                                {"\"x{a \"y\"}z\"", "OPEN TEXT { W OPEN TEXT CLOSE } TEXT CLOSE "},
                                {"\"x", "OPEN TEXT ?2"},
                                {"a }", "W ?2"},
                                {"<a<b>c> d", "ANGLED W "},
                                {"a <b<c>", "W ?2"},
                                {"a @1 2! b", "W N N W "},
                                {"@1", "N "}});
  const std::vector<TextSpan> spans = token_spans(Lexer(grammar_of(kModesGrammar)), " <a<b>c> ");
  EXPECT_EQ(std::pair(spans.at(0).begin, spans.at(0).end), std::pair(1UL, 8UL));
}

TEST(LexerActions, AClosingDelimiterRepeatsPartOfTheOpeningOne) {
  const std::string level(69, '=');
  expect_tokens(kDelimitersGrammar, {{"[==[ ]] ]=] ]===] ]==] a", "LONG W "},
                                     {"[" + level + "[]" + level + "]", "LONG "},
                                     {"a [=[ ]]", "W ?2"},
                                     {"[ a", "[ W "},
                                     {"$x$ $y$ $x$$$$$", "BODY BODY "},
                                     {"a /* * / */ b /*/", "W W ?14"},
                                     {"#first\n# a", "# W "},
                                     {" #a", "# W "},
                                     {"'\xFF\xC3' [[\xFE]]", "S LONG "}});
}

TEST(LexerActions, IndentationIsSuspendedInsideBrackets) {
  expect_tokens(kIndentGrammar,
                {{"", ""},
                 {"a", "W NL "},
                 {"a:\n  b:\n\tc\n\n # x\nd\n", "W : NL IN W : NL IN W NL OUT OUT W NL "},
                 {"a:\n b(\nc\n    )", "W : NL IN W ( W ) NL OUT "},
                 {"a \\\n  b", "W W NL "},
                 {" a", "IN W NL OUT "},
                 {"a:\n    b\n  c", "W : NL IN W NL ?11"}});
}

TEST(LexerActions, ASoftKeywordIsANameUnlessAllItsConditionsHold) {
  expect_tokens(kIndentGrammar, {{"match a:", "match W : NL "},
                                 {"a\nmatch (b\n):", "W NL match ( W ) : NL "},
                                 {"match match:", "match W : NL "},
                                 {"match (a:b)", "W ( W : W ) NL "},
                                 {"match a\nb:", "W W NL W : NL "},
                                 {"match: a", "W : W NL "},
                                 {"a match b:", "W W W : NL "}});
}

TEST(LexerActions, ReachingLooksWithinTheKeywordsOwnBrackets) {
  const std::string words =
      "%ebnf\n%token W /[a-z]+/\n%skip ' '\n%skip '\\n' newline\n%brackets '(' ')'\n";
  const std::string rule = "\ns -> (m | W | '(' | ')' | ':')*\n";
  expect_tokens((words + "%soft m as W reaching '('" + rule).c_str(),
                {{"m a ()", "m W ( ) "}, {"m a", "W W "}});
  const std::string colon = words + "%soft m as W reaching ':'" + rule;
  expect_tokens(
      colon.c_str(),
      {{"(m) (a:)", "( W ) ( W : ) "}, {"m (m:)", "W ( m : ) "}, {"(m) m:", "( W ) m : "}});
  // A search from each keyword to the end of the text would not finish.
  EXPECT_EQ(tokenize(Lexer(grammar_of(colon)), repeated("m ", 500'000)).size(), 500'000);
}

TEST(LexerActions, AHereDocumentEndsAtItsOwnWord) {
  expect_tokens("%token L '<<' /[A-Z]+/ until same\ns -> L L", {{"<<AB x A AB <<C C", "L L "}});
}

TEST(LexerActions, MoreIsNotLostToASkip) {
  expect_tokens("%more 'a'\n%skip '%' goto default\ns -> b", {{"a%b", "b "}, {"ba%", "b ?1"}});
}

TEST(LexerActions, ATerminatorIsInsertedAfterCertainTokens) {
  expect_tokens(kTerminatorGrammar, {{"a +\nb\n\nc", "W + W ; W ; "},
                                     {"a;\n(\nb)\n", "W ; ( W ) ; "},
                                     {"a /* */ b /*\n*/ c +", "W W ; W + "}});
}

TEST(LexerActions, MistakesAreReportedAtTheirPlace) {
  const std::pair<const char*, const char*> cases[] = {
      {"%token A 'a' push nowhere", ":1:8: error: no rule follows a line `%mode nowhere`"},
      {"%indent IN OUT", ":1:1: error: say what ends a line"},
      {"%skip '\\n' newline\n%terminator T after B", ":2:21: error: B is not a terminal"},
      {"%brackets A", ":1:1: error: %brackets takes pairs"},
      {"%brackets A A", ":1:1: error: A cannot both open and close"},
      {"%terminator T\n%terminator T after A", ":2:1: error: either every %terminator"},
      {"%soft a as A", "expected after, before or reaching"},
      {"%token A 'a' newline", ":1:14: error: newline is for %skip"},
      {"%token A 'a' until", "expected a closing delimiter"},
      {"%token A 'a' /b*/ until same", "expected a closing delimiter"},
      {"%token A 'a' until 'é'", ":1:20: error: a delimiter must be ASCII"},
      {"%token A 'a' pop until 'b'", "in this order: until"},
      {"%bytes\n%token A /é/", ":1:1: error: with %bytes a pattern must match all"}};
  for (const auto& [directives, message] : cases) {
    try {
      grammar_of(std::string(directives) + "\nS -> A\n");
      ADD_FAILURE() << directives;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(message), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace parsebench::testing
