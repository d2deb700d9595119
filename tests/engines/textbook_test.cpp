// The textbook drivers' steps, and the mirror engines under precedence. agreement_test.cpp checks
// their derivations on random grammars.
#include <gtest/gtest.h>

#include <random>

#include "engines/registry.hpp"
#include "engines/steps.hpp"
#include "tests/support/parsing.hpp"
#include "tests/support/random_grammar.hpp"

namespace parsebench::testing {
namespace {

// Null if the engine does not take the grammar.
std::unique_ptr<Parser> parser_for(const std::string& engine, const Language& language) {
  try {
    return shipped_engines().find(engine).build(language);
  } catch (const NotApplicable&) {
    return nullptr;
  }
}

StepCounter count_steps(const std::string& engine, const std::string& grammar,
                        const std::string& text) {
  const Language language(grammar_of(grammar));
  const std::unique_ptr<Parser> parser = parser_for(engine, language);
  StepCounter counter;
  const Outcome outcome = dynamic_cast<SteppingParser&>(*parser).parse_steps(
      tokenize(*language.lexer, text).span(), output_buffer(), counter);
  EXPECT_EQ(outcome.status, Status::accepted);
  return counter;
}

TEST(Textbook, TheStackOfAListDependsOnItsRecursionAndTheDirectionOfReading) {
  const std::string list(100'000, 'a');
  const StepCounter left = count_steps("lr1-textbook", "L -> L a | a", list);
  EXPECT_EQ(left.steps, 2 * list.size() + 1);
  EXPECT_EQ(left.peak_depth, 3U);
  EXPECT_EQ(count_steps("lr1-textbook", "L -> a L | a", list).peak_depth, list.size() + 1);
  EXPECT_EQ(count_steps("rl1", "L -> a L | a", list).peak_depth, 3U);
  EXPECT_EQ(count_steps("rl1", "L -> L a | a", list).peak_depth, list.size() + 1);
  EXPECT_EQ(count_steps("ll1-textbook", "L -> a L | ε", list).steps, 2 * list.size() + 2);
  EXPECT_EQ(count_steps("rr1", "L -> L a | ε", list).steps, 2 * list.size() + 2);
}

TEST(Mirror, GivesTheOrdinaryPostOrderAndMeetsErrorsFromTheRight) {
  const Language language(grammar_of("E -> E + T | T\nT -> id"));
  for (const char* name : {"rr1", "rl1"}) {
    const std::unique_ptr<Parser> parser = parser_for(name, language);
    EXPECT_EQ(parse_text(*parser, "id + id").reductions, (std::vector<Reduction>{3, 2, 3, 1}));
    EXPECT_EQ(parse_text(*parser, "id id + + id").outcome.error_at, 6U);
    EXPECT_EQ(parse_text(*parser, "id + id ?").outcome.error_at, 8U);
    EXPECT_EQ(parse_text(*parser, "+ id").outcome.error_at, 0U);
    EXPECT_FALSE(parse_text(*parser, "").accepted());
  }
}

TEST(Mirror, TakesOperatorPrecedence) {
  const Language language(
      grammar_of("%nonassoc <\n%left +\n%right ^\n%right !\n"
                 "E -> E < E | E + E | E ^ E | ! E | ( E ) | x"));
  const std::unique_ptr<Parser> parser = parser_for("rl1", language);
  ASSERT_TRUE(parser);
  EXPECT_EQ(parse_text(*parser, "x + x + x").reductions, (std::vector<Reduction>{6, 6, 2, 6, 2}));
  EXPECT_EQ(parse_text(*parser, "x ^ x ^ x").reductions, (std::vector<Reduction>{6, 6, 6, 3, 3}));
  EXPECT_EQ(parse_text(*parser, "! x + x").reductions, (std::vector<Reduction>{6, 4, 6, 2}));
  EXPECT_FALSE(parse_text(*parser, "x < x < x").accepted());
}

TEST(Mirror, RefusesAResolutionThatHasNoMirrorImage) {
  for (const char* text : {
           "%greedy\nS -> if S | if S else S | a",
           "%left -\n%left *\n%right NEG\nE -> E - E | E * E | - E %prec NEG | x",
           // The operator of F is also one of E.
           "%left b c\nF -> E | F c F\nE -> x | E b E | c E",
           // Unambiguous, but %greedy takes the sentence `a` out of the language.
           "%greedy\nS -> A a\nA -> a | ε",
       }) {
    const Language language(grammar_of(text));
    EXPECT_FALSE(parser_for("rl1", language)) << text;
    EXPECT_FALSE(parser_for("rr1", language)) << text;
  }
}

// Operators of every shape over few tokens, so that tokens often have several roles.
std::string operator_grammar(std::mt19937_64& random) {
  const auto pick = [&random](const std::vector<std::string>& all) {
    return all[random() % all.size()];
  };
  std::vector<std::string> tokens{"a", "b", "c", "d", "e"};
  std::string text;
  for (const std::string& token : tokens) {
    const bool new_level = text.empty() || random() % 3 != 0;
    text += (new_level ? pick({"\n%left", "\n%right", "\n%nonassoc"}) : "") + " " + token;
  }
  const auto fill = [&](const std::string& shape) {
    std::string rule;
    for (const char c : shape) rule += " " + (c == 't' ? pick(tokens) : std::string(1, c));
    return rule;
  };
  text += "\nS ->" + fill(pick({"E", "E", "E", "E", "Etx", "tEt", "xtE", "F"})) + "\nE -> x";
  for (std::uint64_t i = 2 + random() % 3; i > 0; --i) {
    text +=
        " |" + fill(pick({"EtE", "EtE", "EtE", "tE", "Et", "EtEtE", "EtEy", "yEtE", "yFz", "tF"}));
    if (random() % 6 == 0) text += " %prec " + pick(tokens);
  }
  return text + "\nF ->" + fill(pick({"E", "z", "EtE"})) + " |" + fill(pick({"FtF", "tF", "Ft"}));
}

// The first alternative of each rule ends the recursion.
void add_random_derivation(const Grammar& grammar, Symbol symbol, int depth,
                           std::mt19937_64& random, TokenBuffer& tokens) {
  if (symbol.is_terminal()) return tokens.push_back(symbol.terminal().value);
  const std::vector<ProductionId>& choices = grammar.nonterminals[symbol.nonterminal()].productions;
  for (const Symbol part :
       grammar.productions[choices[depth > 0 ? random() % choices.size() : 0]].rhs) {
    add_random_derivation(grammar, part, depth - 1, random, tokens);
  }
}

TEST(Mirror, AgreesWithLrOnRandomOperatorGrammars) {
  std::map<std::string, int> taken;
  for (std::uint64_t seed = first_seed(); seed < end_seed(400); ++seed) {
    std::mt19937_64 random(seed);
    const std::string text = operator_grammar(random);
    const Language language(grammar_of(text));
    const std::unique_ptr<Parser> reference = parser_for("lr1-textbook", language);
    for (const char* name : {"rl1", "rr1"}) {
      const std::unique_ptr<Parser> mirror = parser_for(name, language);
      if (!mirror) continue;
      ASSERT_TRUE(reference) << text;
      ++taken[name];
      for (int i = 0; i < 200; ++i) {
        TokenBuffer tokens;
        add_random_derivation(language.grammar, language.grammar.start, 3 + i % 3, random, tokens);
        ASSERT_EQ(parse_tokens(*mirror, tokens).reductions,
                  parse_tokens(*reference, tokens).reductions)
            << name << ", seed " << seed << text;
      }
    }
  }
  EXPECT_GT(taken["rl1"], 40);
  EXPECT_GT(taken["rr1"], 10);
}

}  // namespace
}  // namespace parsebench::testing
