// The writers of tables, and on random grammars what the figures are made from.
#include <gtest/gtest.h>

#include "render/traces/traced_engines.hpp"
#include "render/trees/sentence_trees.hpp"
#include "render/trees/sentential_forms.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/sentences.hpp"
#include "theory/sets/first_sets.hpp"
#include "theory/sets/set_growth.hpp"

namespace parsebench::testing {
namespace {

TEST(Table, AlignsWideAndCombiningCharacters) {
  const Table table{{{"x"}, {"n", Align::right}}, {{"猫", "1"}, {"e\u0301", "22"}, {"a\x1B\xFF"}}};
  EXPECT_EQ(to_terminal(table, false),
            "x           n\n"
            "─────────────\n"
            "猫          1\n"
            "e\u0301          22\n"
            "a\\x1B\\xFF\n");
}

TEST(Table, CsvCellsAreNeverFormulas) {
  EXPECT_EQ(csv_field("=1+1"), "'=1+1");
  EXPECT_EQ(csv_field(" @SUM(A1)"), "' @SUM(A1)");
  EXPECT_EQ(csv_field("-1+2"), "'-1+2");
  EXPECT_EQ(csv_field("\t=1"), "\\t=1");
  EXPECT_EQ(csv_field("+a,\"b\""), "\"'+a,\"\"b\"\"\"");
  EXPECT_EQ(csv_field("-1.5"), "-1.5");
}

TEST(Table, MarkdownCellsStayText) {
  const Table table{{{"a|b"}}, {{"<i>*x*</i> $y$ \\"}}};
  EXPECT_EQ(to_markdown(table), "| a\\|b |\n|---|\n| \\<i\\>\\*x\\*\\</i\\> \\$y\\$ \\\\ |\n");
}

using Sets = IndexVector<NonterminalId, TerminalSet>;

Sets final_sets(const Grammar& grammar, const std::vector<SetAddition>& additions) {
  Sets sets(grammar.nonterminals.size(), TerminalSet(grammar.terminals.size()));
  for (const SetAddition& addition : additions) {
    if (!addition.member) continue;
    EXPECT_FALSE(sets[addition.set].contains(*addition.member));
    sets[addition.set].insert(*addition.member);
  }
  return sets;
}

TEST(SetGrowth, EndsInFirstAndFollow) {
  for (std::uint64_t seed = first_seed(); seed < end_seed(300); ++seed) {
    const auto [text, grammar] = random_grammar(seed);
    const FirstSets sets(grammar);
    const std::vector<SetAddition> first = grow_first_sets(grammar, Budget());
    IndexVector<NonterminalId, bool> nullable(grammar.nonterminals.size(), false);
    for (const SetAddition& addition : first) {
      if (!addition.member) nullable[addition.set] = true;
    }
    EXPECT_TRUE(nullable == sets.nullable) << text;
    EXPECT_TRUE(final_sets(grammar, first) == sets.first) << text;
    EXPECT_TRUE(final_sets(grammar, grow_follow_sets(grammar, Budget())) ==
                follow_sets(grammar, sets))
        << text;
  }
}

// Checks that each step applies its production at the proper end, and returns the productions.
std::vector<ProductionId> checked_steps(const Grammar& grammar, const ParseTree& tree, Order order,
                                        const Word& word) {
  const std::vector<SententialForm> forms = derive(grammar, tree, order, SIZE_MAX, 10'000).forms;
  std::vector<Symbol> sentence;
  for (const char16_t token : word) sentence.emplace_back(TerminalId(token));
  EXPECT_EQ((order.reduces ? forms.front() : forms.back()).symbols, sentence);
  EXPECT_EQ((order.reduces ? forms.back() : forms.front()).symbols,
            std::vector<Symbol>{grammar.start});
  std::vector<ProductionId> steps;
  for (std::size_t i = 0; i + 1 < forms.size(); ++i) {
    steps.push_back(forms[i].production.value());
    const Production& production = grammar.productions[steps.back()];
    std::vector<Symbol> form = forms[order.reduces ? i + 1 : i].symbols;
    const auto at = form.begin() + forms[i].begin;
    const auto is_terminal = [](Symbol symbol) { return symbol.is_terminal(); };
    EXPECT_EQ(*at, Symbol(production.lhs));
    EXPECT_TRUE(order.from_left != order.reduces ? std::all_of(form.begin(), at, is_terminal)
                                                 : std::all_of(at + 1, form.end(), is_terminal));
    form.insert(form.erase(at), production.rhs.begin(), production.rhs.end());
    EXPECT_EQ(form, forms[order.reduces ? i : i + 1].symbols);
  }
  return steps;
}

TEST(Trees, AreTwoDifferentDerivationsExactlyIfBruteForceFindsAmbiguity) {
  const Registry registry = portable_engines();
  std::size_t ambiguous = 0;
  for (std::uint64_t seed = first_seed(); seed < end_seed(80); ++seed) {
    const Language language(random_grammar(seed).grammar);
    SCOPED_TRACE(random_grammar(seed).text);
    for (const auto& [word, reductions] : sentences_of(with_marks(language.grammar), 4)) {
      const std::string text = text_of(word, language.grammar);
      const SentenceTrees found = find_trees(registry, language, {*language.lexer, text}, 2);
      ASSERT_EQ(found.trees.size(), reductions.empty() ? 2U : 1U) << text;
      for (const Order& order : kOrders) {
        const auto steps = checked_steps(language.grammar, found.trees[0], order, word);
        if (!reductions.empty()) continue;
        EXPECT_NE(steps, checked_steps(language.grammar, found.trees[1], order, word)) << text;
        ++ambiguous;
      }
    }
  }
  EXPECT_GT(ambiguous, 100U);
}

// The terminals under the nodes that are left when the parse ends, from left to right.
Word leaves_under(const Trace& trace, std::size_t parent) {
  std::map<std::size_t, Word> parts;
  for (std::size_t i = 0; i < trace.nodes.size(); ++i) {
    const Trace::Node& node = trace.nodes[i];
    if (node.parent != parent || node.died != Trace::kNone) continue;
    EXPECT_FALSE(parts.contains(node.position));
    parts[node.position] =
        node.symbol.is_terminal() ? Word(1, node.symbol.terminal().value) : leaves_under(trace, i);
  }
  Word leaves;
  for (const auto& [position, part] : parts) leaves += part;
  return leaves;
}

void expect_consistent(const Trace& trace, const Word& word, const Word& reductions) {
  ASSERT_EQ(trace.outcome.status, Status::accepted);
  if (trace.moves.size() < trace.step_count) return;
  for (const Trace::Move& move : trace.moves) {
    if (move.step.action == Step::Action::predict) {
      EXPECT_EQ(trace.stack(move, 1).at(0)->symbol,
                Symbol(trace.grammar.productions[move.step.production].lhs));
    }
  }
  EXPECT_EQ(trace.moves.back().step.action, Step::Action::accept);
  EXPECT_EQ(trace.moves.back().consumed, word.size());
  EXPECT_EQ(trace.stack(trace.moves.back(), 2).size(), trace.top_down ? 0U : 1U);
  EXPECT_EQ(leaves_under(trace, Trace::kNone), word);
  if (trace.from_right || trace.engine == "backtrack") return;
  Word output;
  for (const Trace::Move& move : trace.moves) {
    output.append(move.output.begin(), move.output.end());
    if (move.step.action != Step::Action::reduce) continue;
    output += static_cast<char16_t>(trace.grammar.productions[move.step.production].number);
  }
  EXPECT_EQ(output, reductions);
}

TEST(Trace, GrowsTheTreeOfTheSentenceOnEveryEngine) {
  const Registry registry = portable_engines();
  for (const char* name : {"ll1", "llk", "lr1", "slr1", "lrk", "rr1", "rl1", "backtrack"}) {
    std::size_t traced = 0;
    for (std::uint64_t seed = first_seed(); seed < end_seed(40); ++seed) {
      Language language(random_grammar(seed).grammar);
      language.budget = Budget(1);
      SCOPED_TRACE(name + (" on " + random_grammar(seed).text));
      try {
        for (const auto& [word, reductions] : sentences_of(with_marks(language.grammar), 4)) {
          const std::string text = text_of(word, language.grammar);
          const LexedText sentence(*language.lexer, text);
          expect_consistent(record_traces(registry, {name}, language, sentence, 500)[0], word,
                            reductions);
          ++traced;
        }
      } catch (const NotApplicable&) {
      } catch (const LimitError&) {
      }
    }
    EXPECT_GT(traced, 20U) << name;
  }
}

}  // namespace
}  // namespace parsebench::testing
