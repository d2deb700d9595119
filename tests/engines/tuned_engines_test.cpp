// The tuned engines against the textbook driver and the reference lexer.
#include <gtest/gtest.h>

#include <cstdlib>
#include <random>

#include "engines/lr/lr1/lr_machine.hpp"
#include "engines/registry.hpp"
#include "engines/shared/lexer/compact_marks.hpp"
#include "engines/shared/lexer/lexer_plan.hpp"
#include "engines/shared/lexer/table_lexer.hpp"
#include "engines/shared/transducer/transducer.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/parsing.hpp"
#include "tests/support/text.hpp"

namespace parsebench::testing {
namespace {

using Pieces = std::vector<std::string>;

const Pieces kTuned{"ll1", "lr1", "lalr1", "rd", "lr-direct"};

class Comparison {
 public:
  Comparison(Grammar grammar, const Pieces& engines) : language_(std::move(grammar)) {
    const Registry registry = shipped_engines();
    reference_ = registry.find("lr1-textbook").build(language_);
    for (const auto& name : engines) parsers_[name] = registry.find(name).build(language_);
  }

  // Returns the reference parser's result.
  Parsed expect_agreement(const std::string& text) {
    const TokenBuffer tokens = tokenize(*language_.lexer, text);
    Parsed expected = parse_tokens(*reference_, tokens);
    const std::size_t error_token = expected.outcome.error_at;
    for (const auto& [name, parser] : parsers_) {
      SCOPED_TRACE(name + " on " + text.substr(0, 200));
      const Parsed from_tokens = parse_tokens(*parser, tokens);
      const Parsed from_text = parse_text(*parser, text);
      EXPECT_EQ(from_tokens.outcome.status, expected.outcome.status);
      EXPECT_EQ(from_text.outcome.status, expected.outcome.status);
      EXPECT_TRUE(from_tokens.reductions == expected.reductions);
      EXPECT_TRUE(from_text.reductions == expected.reductions);
      if (expected.accepted()) continue;
      EXPECT_EQ(from_tokens.outcome.error_at, error_token);
      EXPECT_EQ(from_text.outcome.error_at, token_span(*language_.lexer, text, error_token).begin);
    }
    return expected;
  }

  // Some texts must be accepted and some rejected, or the comparison would show little.
  void expect_agreement_on_random_texts(const Pieces& pieces, unsigned max_pieces) {
    std::mt19937 random(1);
    int accepted = 0;
    constexpr int kTexts = 3000;
    for (int i = 0; i < kTexts && !::testing::Test::HasFailure(); ++i) {
      std::string text;
      for (unsigned n = random() % max_pieces; n > 0; --n) text += pieces[random() % pieces.size()];
      accepted += expect_agreement(text).accepted() ? 1 : 0;
    }
    EXPECT_GT(accepted, 20);
    EXPECT_LT(accepted, kTexts - 20);
  }

 private:
  Language language_;
  std::unique_ptr<Parser> reference_;
  std::map<std::string, std::unique_ptr<Parser>> parsers_;
};

// Any sequence of tokens is a sentence, so the derivation shows exactly what the lexer did. It has
// keywords in one case and in both, matches that back up, comments that begin like operators, byte
// 0, letters past ASCII, and a run for each kind of vector test.
constexpr std::string_view kAnyTokens = R"(
%token WORD /[a-zA-Z_é][a-zA-Z0-9_é]*/
%token SELECT /#select/i
%token HASH /#[a-zA-Z]+/
%token NUMBER /[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?/
%token STRING /"([^"\\\n]|\\.)*"/
%token NUL /\x00!/
%token BITS /@[02468]*/
%skip /[ \t\n]+/
%skip /\/\/[^\n]*/
%skip /\/\*([^*]|\*+[^*\/])*\*+\//
list -> list item | ε
item -> WORD | SELECT | HASH | NUMBER | STRING | NUL | BITS | if | iff | sixteen_letters_
      | seventeen_letters | / | . | ... | + | ∨
)";

void compare_lexers(const Pieces& engines) {
  Comparison comparison(grammar_of(kAnyTokens), engines);
  const std::string nul(1, '\0');
  // clang-format off
  comparison.expect_agreement_on_random_texts(
      {"if", "f", "IF", "é", "#seLect", "#", "1", "e", ".", "..", "+", "\"", "\"a\"", "\\", " ",
       "\n", "/", "//", "/*", "*/", nul, "!", "@", "24", "∨", "\xC3", "sixteen_letters_",
       "seventeen_letters"}, 7);
  // clang-format on
  for (const std::size_t length : {1, 14, 15, 16, 17, 31, 32, 33, 63, 64, 65, 4095, 4096, 9000}) {
    for (const auto& [open, body] : std::vector<std::pair<std::string, std::string>>{
             {"", "x"}, {"", "7"}, {"", " "}, {"@", "8"}, {"\"", "a"}, {"\"", "é"}, {"//", "c"}}) {
      for (const char* close : {"", "\" if", "\n+"}) {
        comparison.expect_agreement(open + repeated(body, length) + close);
      }
    }
  }
  for (std::size_t offset = 0; offset < 12; ++offset) {
    const std::string text = std::string(TableLexer::kBatchBytes - offset, '+') + "1.5e+ iff ..1";
    EXPECT_TRUE(comparison.expect_agreement(text).accepted());
    EXPECT_FALSE(comparison.expect_agreement(text + "?").accepted());
  }
}

// Long enough for streams, and for batches in the generated parsers. Some have an error.
TEST(TunedEngines, LexLongTextsAsTheReferenceLexerDoes) {
  Comparison comparison(grammar_of(kAnyTokens), kTuned);
  const Pieces plain{"if ",     "x ",       "1 ",       "+",       "\n",
                     "\"a b\"", "\"+ /*\"", "/* \" */", "// \"\n", "é "};
  const Pieces rare{"1e+ ", ".. ", "\"" + repeated("+ ", 6000) + "\"", std::string(9000, ' ')};
  std::mt19937 random(2);
  for (int i = 0; i < 60; ++i) {
    const std::size_t size = random() % 60'000;
    std::string text;
    while (text.size() < size) {
      const Pieces& pieces = i % 2 == 0 && random() % 3000 == 0 ? rare : plain;
      text += pieces[random() % pieces.size()];
    }
    EXPECT_TRUE(comparison.expect_agreement(text).accepted());
    EXPECT_FALSE(comparison.expect_agreement((text + "?").append(text)).accepted());
  }
}

TEST(TunedEngines, LookAheadAcrossBatches) {
  const Language language(grammar_of("S -> S , I | I\nI -> A x y a | B x y b\nA -> ε\nB -> ε"));
  const auto rd = shipped_engines().find("rd").build(language);
  const std::string text = repeated("xya,xyb ,", 9000) + "xyb";
  const Parsed expected = parse_tokens(*rd, tokenize(*language.lexer, text));
  EXPECT_EQ(expected.reductions.size(), 3 * 18'001);
  EXPECT_TRUE(parse_text(*rd, text).reductions == expected.reductions);
  EXPECT_FALSE(parse_text(*rd, text + ",x").accepted());
}

TEST(CompactMarks, GivesTheSameWithAndWithoutVectors) {
  std::mt19937 random(3);
  std::vector<std::uint8_t> marks(4096);
  for (std::uint8_t& mark : marks) mark = random() % 2 == 0 ? random() % 2 : random() % 255;
  const auto compact = [&](auto function) {
    std::vector<Token> tokens(marks.size() + kMarkBlock);
    tokens.resize(function(marks.data(), marks.size(), tokens.data()) - tokens.data());
    return tokens;
  };
  EXPECT_EQ(compact(compact_marks), compact(compact_marks_portably));
}

TEST(TunedEngines, LexAsTheReferenceLexerDoes) { compare_lexers(kTuned); }

TEST(TunedEngines, LexTheSameWithoutVectorInstructions) {
  const char* given = std::getenv("PARSEBENCH_CXXFLAGS");
  const Variable flags("PARSEBENCH_CXXFLAGS",
                       std::string(given != nullptr ? given : "") + " -DPARSEBENCH_PORTABLE");
  compare_lexers({"rd"});
}

TEST(TunedEngines, FindKeywordsByHashAndOtherTokensByTheirFirstByte) {
  const Language language(grammar_of(kAnyTokens));
  const LexerPlan plan(language.grammar, language.dfa);
  std::set<std::string> hashed;
  for (const keywords::Slot& slot : plan.keywords.slots) {
    if (slot.length != 0) hashed.insert(language.grammar.name_of(TerminalId(slot.token)));
  }
  EXPECT_EQ(hashed, (std::set<std::string>{"SELECT", "if", "iff", "sixteen_letters_"}));
  EXPECT_EQ(plan.blanks, ByteSet().set(' ').set('\t').set('\n'));
  EXPECT_TRUE(plan.scan_first['/'] && plan.scan_first['.'] && plan.scan_first['x']);
  EXPECT_FALSE(plan.scan_first['"'] || plan.scan_first['1'] || plan.scan_first['+']);
}

TEST(TunedEngines, AgreeOnExpressions) {
  Comparison comparison(shipped_grammar("expr"), kTuned);
  comparison.expect_agreement_on_random_texts(
      {"a", "1", "a+", "2-", "b*", "c/", "d^", "-", "(", ")", "(x)", "(a+b*-c)%", " "}, 9);
  EXPECT_TRUE(comparison.expect_agreement(repeated("-a^", 20'000) + repeated("a+", 20'000) + "1")
                  .accepted());
}

TEST(TunedEngines, ShareStatesOnlyBetweenOperatorsWithTheSameActions) {
  Comparison comparison(
      grammar_of("%left + -\n%right ^\n%left * /\n"
                 "E -> E + E | E - E | E ^ E | E * E | E / E | E / / E | - E | ( E ) | [ E ) | n"),
      {"lr-direct"});
  comparison.expect_agreement_on_random_texts(
      {"n", "n", "n+", "n-", "n^", "n*", "n/", "/", "-", "(n)", "[n+n)"}, 8);
}

TEST(TunedEngines, AgreeOnJson) {
  Comparison comparison(shipped_grammar("json"), kTuned);
  comparison.expect_agreement_on_random_texts(
      {"[", "]", "[1,", "{\"k\":", "}", "{}", "[]", "true", "nul", "-0.5e3", "\"é\"", ",", " "}, 7);
  EXPECT_TRUE(comparison.expect_agreement("[" + repeated("0,", 100'000) + "0]").accepted());
}

TEST(TunedEngines, TakeAMillionNestedBracketsWithoutTheCallStack) {
  Comparison comparison(shipped_grammar("json"), {"ll1", "lr1", "lalr1"});
  EXPECT_TRUE(
      comparison.expect_agreement(repeated("[", 1'000'000) + repeated("]", 1'000'000)).accepted());
}

TEST(TunedEngines, WriteLongChainsOfReductions) {
  std::string grammar = "S -> S , A0 | A0\nA30 -> x | ( S )\n";
  for (int i = 0; i < 30; ++i) {
    grammar += "A" + std::to_string(i) + " -> A" + std::to_string(i + 1) + "\n";
  }
  Comparison comparison(grammar_of(grammar), kTuned);
  EXPECT_EQ(comparison.expect_agreement("x").reductions.size(), 32);
  comparison.expect_agreement_on_random_texts({"x", "x,", "(", ")", "(x)"}, 7);
}

TEST(TunedEngines, RejectChainedNonassocOperators) {
  Comparison comparison(grammar_of("%nonassoc <\n%left +\nE -> E < E | E + E | ( E ) | n"), kTuned);
  EXPECT_EQ(comparison.expect_agreement("n < n + n < n").outcome.error_at, 5);
  comparison.expect_agreement_on_random_texts({"n", "n<", "n+", "(", ")", "(n<n)"}, 7);
}

TEST(Transducer, TradesStatesForPushes) {
  const Grammar grammar = shipped_grammar("expr");
  const LrTable table = build_lr_table(grammar, LrKind::lalr1, Budget());
  const auto machine = lr_machine(grammar, table);
  const Transducer small = build_transducer(*machine, grammar.terminals.size(), {0, 0}, Budget());
  const Transducer large =
      build_transducer(*machine, grammar.terminals.size(), {500, 500}, Budget());
  const auto pushes_on_times = [&](const Transducer& transducer) {
    std::uint32_t state = 0;
    int pushes = 0;
    const TokenBuffer tokens = tokenize(Lexer(grammar), "a + b * c");
    for (const Token token : tokens.span()) {
      const Transducer::Move& move = transducer.moves[transducer.on_token[state][token]];
      pushes += move.push ? 1 : 0;
      if (move.kind != Transducer::Move::Kind::go) break;
      state = move.target;
    }
    return pushes;
  };
  EXPECT_LT(small.on_token.size(), large.on_token.size());
  EXPECT_LE(large.on_token.size(), 500);
  EXPECT_GT(pushes_on_times(small), 0);
  EXPECT_EQ(pushes_on_times(large), 0);
}

TEST(Transducer, ReducesAChainOfUnitRulesInOneMove) {
  const Grammar grammar = shipped_grammar("lua");
  const LrTable table = build_lr_table(grammar, LrKind::lalr1, Budget());
  const auto machine = lr_machine(grammar, table);
  const auto longest_output = [&](WantedStates wanted) {
    std::size_t longest = 0;
    for (const auto& move :
         build_transducer(*machine, grammar.terminals.size(), wanted, Budget()).moves) {
      longest = std::max(longest, move.output.size());
    }
    return longest;
  };
  EXPECT_LT(longest_output({0, 0}), 12);  // Lua has twelve levels of operators
  EXPECT_GE(longest_output({320, 0}), 12);
}

}  // namespace
}  // namespace parsebench::testing
