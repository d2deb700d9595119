#include "theory/derivation.hpp"

#include <gtest/gtest.h>

#include "tests/support/grammars.hpp"
#include "theory/lex/tokenize.hpp"

namespace parsebench::testing {
namespace {

using Numbers = std::vector<std::uint16_t>;

class Derivation : public ::testing::Test {
 protected:
  std::optional<BadStep> replay_on(const Numbers& reductions, std::string_view text) const {
    return replay(grammar, reductions, tokenize(Lexer(grammar), text).span());
  }

  const Grammar grammar = grammar_of("E -> E + T | T\nT -> id | ( E ) | [ N ]\nN -> ε");
};

TEST_F(Derivation, ReplaysTheReductionsOfASentence) {
  EXPECT_FALSE(replay_on({3, 2, 3, 1}, "id + id"));
  EXPECT_FALSE(replay_on({6, 5, 2}, "[ ]"));
}

TEST_F(Derivation, NamesTheStepThatDoesNotFit) {
  const struct {
    Numbers reductions;
    const char* text;
    std::size_t step;
    const char* reason;
  } cases[] = {
      {{3, 2, 9, 1}, "id + id", 2, "no production 9"},
      {{3, 2, 0, 1}, "id + id", 2, "no production 0"},
      {{3, 3, 3, 1}, "id + id", 1, "a production of E is needed"},
      {{3, 2, 3, 1}, "id ( id", 2, "leads to '+' where the input has '('"},
      {{3, 3, 2}, "id", 0, "left over"},
      {{3, 2, 3, 1}, "id", 2, "more tokens than the input has"},
      {{3, 2}, "id + id", 0, "the input has more tokens"},
      {{2, 3, 1}, "id + id", 0, "nothing derives T"},
      {{}, "", 0, "nothing derives E"},
      {{3, 2}, "?", 0, "text that is not a token"},
  };
  for (const auto& test : cases) {
    const BadStep bad = replay_on(test.reductions, test.text).value_or(BadStep{99});
    EXPECT_EQ(bad.step, test.step) << test.reason;
    EXPECT_NE(bad.reason.find(test.reason), std::string::npos) << bad.reason;
  }
}

TEST_F(Derivation, GivesTheLeftmostDerivationAndTheTree) {
  const Numbers reductions{3, 2, 6, 5, 1};  // id + [ ]
  EXPECT_EQ(leftmost_derivation(grammar, reductions), (Numbers{1, 2, 3, 5, 6}));
  EXPECT_EQ(tokens_before(grammar, reductions, 1), 1);
  EXPECT_EQ(tokens_before(grammar, reductions, 2), 3);
  EXPECT_EQ(tokens_before(grammar, reductions, 4), 4);

  const ParseTree tree = parse_tree(grammar, reductions);
  EXPECT_EQ(tree.root().end_token, 4);
  const ParseTree::Node& term = tree.children(tree.root())[2];
  EXPECT_EQ(grammar.show(term.production), "T -> [ N ]");
  EXPECT_EQ(term.first_token, 2);
  const ParseTree::Node& empty = tree.children(term)[1];
  EXPECT_EQ(std::tuple(empty.child_count, empty.first_token, empty.end_token), std::tuple(0, 3, 3));
}

TEST_F(Derivation, HandlesAMillionLevelsOfNesting) {
  constexpr std::size_t kDepth = 1'000'000;
  Numbers reductions{3, 2};
  for (std::size_t i = 0; i < kDepth; ++i) reductions.insert(reductions.end(), {4, 2});
  EXPECT_FALSE(replay_on(reductions, std::string(kDepth, '(') + "id" + std::string(kDepth, ')')));
  EXPECT_EQ(leftmost_derivation(grammar, reductions),
            Numbers(reductions.rbegin(), reductions.rend()));
  EXPECT_EQ(parse_tree(grammar, reductions).nodes.back().first_token, kDepth);
}

}  // namespace
}  // namespace parsebench::testing
