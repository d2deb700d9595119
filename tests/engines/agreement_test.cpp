// On random grammars, `earley` agrees with brute force, and every other engine with `earley`.
// tests/support/random_grammar.hpp has the variables that size these tests.
#include <gtest/gtest.h>

#include <iostream>

#include "tests/support/agreement.hpp"
#include "tests/support/random_grammar.hpp"
#include "theory/rewrite/resolved_grammar.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench::testing {
namespace {

void compare_with_earley(std::uint64_t seed, const std::vector<const Engine*>& engines,
                         Tally& tally) {
  const RandomGrammar random = random_grammar(seed, mixed_shape(seed));
  for (const std::string& fault : faults_against_earley(random.grammar, seed, engines, tally)) {
    ADD_FAILURE() << "seed " << seed << ", " << fault << '\n' << random.text;
  }
}

void expect_each_engine_was_tested(const std::vector<const Engine*>& engines, Tally& tally) {
  for (const Engine* engine : engines) {
    const std::string& name = engine->info().name;
    std::cout << name << " took " << tally[name] << " grammars\n";
    EXPECT_GT(tally[name], 0U) << name;
  }
}

TEST(Agreement, EarleyFindsTheSentencesDerivationsAndAmbiguitiesOfBruteForce) {
  constexpr std::size_t kLength = 5;
  std::size_t ambiguous = 0;
  for (std::uint64_t seed = first_seed(); seed < end_seed(150); ++seed) {
    const RandomGrammar random = random_grammar(seed, mixed_shape(seed));
    const Language language(random.grammar);
    const std::unique_ptr<Parser> earley = try_build(registry().find("earley"), language);
    if (!earley) continue;
    Sentences found;
    for (const Word& word : all_words(random.grammar, kLength)) {
      const TokenBuffer tokens(std::vector<Token>(word.begin(), word.end()));
      const Parsed parsed = parse_tokens(*earley, tokens);
      if (!parsed.accepted()) continue;
      ASSERT_FALSE(replay(random.grammar, parsed.reductions, tokens.span())) << random.text;
      found[word] = Word(parsed.reductions.begin(), parsed.reductions.end());
      if (parsed.outcome.ambiguous) found[word].clear();
      ambiguous += parsed.outcome.ambiguous ? 1 : 0;
    }
    Budget budget;
    EXPECT_EQ(found, sentences_of(resolved_grammar(random.grammar, budget), kLength))
        << "seed " << seed << '\n'
        << random.text;
  }
  EXPECT_GT(ambiguous, 0U);
}

TEST(Agreement, TableEnginesAgreeWithEarley) {
  const std::vector<const Engine*> engines = engines_to_test(false);
  Tally tally;
  for (std::uint64_t seed = first_seed(); seed < end_seed(200); ++seed) {
    compare_with_earley(seed, engines, tally);
  }
  expect_each_engine_was_tested(engines, tally);
}

// Compiling is slow, so only useful grammars are chosen: each has at least five productions, and
// `rd` can parse four in five. Consecutive numbers give precedence, plain, %ebnf and so on.
std::uint64_t seed_worth_compiling(std::uint64_t number) {
  for (std::uint64_t seed = 8000 * number + (6 + 3 * number) % 8;; seed += 8) {
    const Grammar grammar = random_grammar(seed, mixed_shape(seed)).grammar;
    if (grammar.productions.size() < 5) continue;
    try {
      if (number % 5 != 4) top_down_form(grammar, 3, Budget());
      return seed;
    } catch (const NotApplicable&) {
      continue;
    }
  }
}

TEST(Agreement, CompiledEnginesAgreeWithEarley) {
  const std::vector<const Engine*> engines = engines_to_test(true);
  Tally tally;
  for (std::uint64_t number = first_seed(); number < end_seed(3); ++number) {
    compare_with_earley(seed_worth_compiling(number), engines, tally);
  }
  expect_each_engine_was_tested(engines, tally);
}

}  // namespace
}  // namespace parsebench::testing
