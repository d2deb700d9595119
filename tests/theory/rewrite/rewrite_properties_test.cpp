// On random grammars, each rewrite keeps the sentences up to a length, and their derivations.
#include <gtest/gtest.h>

#include <optional>

#include "tests/support/random_grammar.hpp"
#include "tests/support/sentences.hpp"
#include "theory/conflict_declarations.hpp"
#include "theory/errors.hpp"
#include "theory/ll/ll_table.hpp"
#include "theory/lr/lr_table.hpp"
#include "theory/read/write_grammar.hpp"
#include "theory/rewrite/layered_grammar.hpp"
#include "theory/rewrite/resolved_grammar.hpp"
#include "theory/rewrite/top_down_form.hpp"
#include "theory/rewrite/transform.hpp"
#include "theory/sets/recursion.hpp"

namespace parsebench::testing {
namespace {

constexpr std::size_t kLength = 5;

template <class Make>
auto if_applicable(Make make) -> std::optional<decltype(make())> {
  try {
    return make();
  } catch (const NotApplicable&) {
    return std::nullopt;
  }
}

// Calls `check(grammar, resolved)`, which must return true for `least_percent` of the grammars.
template <class Check>
void for_random_grammars(std::uint64_t count, std::uint64_t least_percent, Check check) {
  std::uint64_t checked = 0;
  for (std::uint64_t seed = first_seed(); seed < end_seed(count); ++seed) {
    const RandomGrammar random = random_grammar(seed, mixed_shape(seed));
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + random.text);
    Budget budget;
    const auto resolved = if_applicable([&] { return resolved_grammar(random.grammar, budget); });
    if (resolved && check(random.grammar, *resolved)) ++checked;
  }
  EXPECT_GE(100 * checked, least_percent * (end_seed(count) - first_seed()));
}

std::optional<Word> lr_reductions(const Grammar& grammar, const LrTable& table, const Word& word) {
  std::vector<StateId> stack(1);
  Word reductions;
  for (std::size_t position = 0;;) {
    const LrAction action = table.actions[stack.back()][TerminalId(word.c_str()[position])];
    if (action.kind == LrAction::Kind::accept) return reductions;
    if (action.kind == LrAction::Kind::shift) {
      stack.push_back(action.state());
      ++position;
    } else if (action.kind == LrAction::Kind::reduce) {
      const Production& production = grammar.productions[action.production()];
      stack.resize(stack.size() - production.rhs.size());
      stack.push_back(table.gotos[stack.back()][production.lhs]);
      reductions += static_cast<char16_t>(production.number);
    } else {
      return std::nullopt;
    }
  }
}

// Follows the decisions. Without a branch it takes the last alternative, as an engine may.
std::optional<Word> top_down_reductions(const TopDownForm& form, const Word& word) {
  const auto token = [&](std::size_t at) { return TerminalId(at < word.size() ? word[at] : 0); };
  std::vector<Element> stack{Element::of(form.grammar.start)};
  Word reductions;
  std::size_t position = 0;
  while (!stack.empty()) {
    const Element top = stack.back();
    stack.pop_back();
    if (top.is_mark()) reductions += static_cast<char16_t>(top.value);
    if (top.is_terminal() && token(position++) != top.terminal()) return std::nullopt;
    if (!top.is_nonterminal()) continue;
    const MarkedRule& rule = form.grammar.rules[top.nonterminal()];
    if (rule.fails_before(token(position))) return std::nullopt;
    std::size_t chosen = rule.alternatives.size() - 1;
    const std::vector<Decision::Branch>* branches = &form.decisions[top.nonterminal()].branches;
    for (std::size_t at = position; !branches->empty(); ++at) {
      const auto branch = std::find_if(branches->begin(), branches->end(),
                                       [&](const auto& b) { return b.terminal == token(at); });
      if (branch == branches->end()) break;
      if (branch->further.empty()) chosen = branch->alternative;
      branches = &branch->further;
    }
    stack.insert(stack.end(), rule.alternatives[chosen].rbegin(), rule.alternatives[chosen].rend());
  }
  return position == word.size() ? std::optional(reductions) : std::nullopt;
}

template <class Parse>
Sentences accepted_words(const Grammar& grammar, std::size_t length, Parse parse) {
  Sentences accepted;
  for (const Word& word : all_words(grammar, length)) {
    if (const std::optional<Word> reductions = parse(word)) accepted[word] = *reductions;
  }
  return accepted;
}

std::set<std::string> texts_of(const MarkedGrammar& marked, const Grammar& grammar) {
  std::set<std::string> texts;
  for (const auto& sentence : sentences_of(marked, kLength)) {
    texts.insert(text_of(sentence.first, grammar));
  }
  return texts;
}

TEST(RewriteProperties, TheResolvedGrammarHasTheDerivationsOfTheLrTable) {
  for_random_grammars(400, 10, [](const Grammar& grammar, const MarkedGrammar& resolved) {
    if (!has_conflict_declarations(grammar)) return false;
    const auto table =
        if_applicable([&] { return build_lr_table(grammar, LrKind::lr1, Budget()); });
    if (!table) return false;
    const Sentences expected = accepted_words(
        grammar, kLength, [&](const Word& word) { return lr_reductions(grammar, *table, word); });
    EXPECT_EQ(sentences_of(resolved, kLength), expected);
    for (const Layering layering : {Layering::operators, Layering::all}) {
      Budget budget;
      EXPECT_EQ(sentences_of(layered_grammar(resolved, grammar, layering, budget), kLength),
                expected);
    }
    return true;
  });
}

TEST(RewriteProperties, TheDecisionsOfTheTopDownFormFindEveryDerivation) {
  for_random_grammars(200, 40, [](const Grammar& grammar, const MarkedGrammar& resolved) {
    const auto form = if_applicable([&] { return top_down_form(grammar, 3, Budget()); });
    if (!form) return false;
    EXPECT_EQ(accepted_words(grammar, kLength,
                             [&](const Word& word) { return top_down_reductions(*form, word); }),
              sentences_of(resolved, kLength));
    return true;
  });
}

TEST(RewriteProperties, TheGeneralFormKeepsDerivationsAndAmbiguities) {
  for_random_grammars(120, 60, [](const Grammar& grammar, const MarkedGrammar& resolved) {
    const auto form = if_applicable([&] { return general_top_down_form(grammar, Budget()); });
    if (!form) return false;
    EXPECT_EQ(sentences_of(*form, kLength), sentences_of(resolved, kLength));
    EXPECT_TRUE(Recursions(without_marks(*form, grammar)).examples.empty());
    return true;
  });
}

TEST(RewriteProperties, TransformsKeepTheSentencesAndReadBack) {
  for_random_grammars(80, 60, [](const Grammar& grammar, const MarkedGrammar& resolved) {
    const std::set<std::string> expected = texts_of(resolved, grammar);
    for (const TransformGoal goal : {TransformGoal::layered, TransformGoal::no_left_recursion,
                                     TransformGoal::factored, TransformGoal::ll1}) {
      TransformRequest request{goal};
      if (goal == TransformGoal::layered) {
        request.substitute = request.into = {grammar.name_of(grammar.start)};
      }
      const auto result = if_applicable([&] { return transform(grammar, request, Budget()); });
      if (!result) return false;
      const std::string text = write_grammar(result->grammar);
      SCOPED_TRACE(text);
      const Grammar read = grammar_of(text);
      // If %greedy is kept, it may rule out different sentences, so they are not compared.
      if (read.greedy) {
        EXPECT_FALSE(goal == TransformGoal::ll1 && result->reached);
        continue;
      }
      EXPECT_EQ(texts_of(with_marks(read), read), expected);
      if (goal == TransformGoal::no_left_recursion) {
        EXPECT_TRUE(Recursions(read).examples.empty());
      } else if (goal == TransformGoal::ll1) {
        EXPECT_NE(build_ll_table(read, Budget()).has_conflicts(), result->reached);
      }
    }
    return true;
  });
}

}  // namespace
}  // namespace parsebench::testing
