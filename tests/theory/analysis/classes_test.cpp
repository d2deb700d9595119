// On random grammars, the sets and classes must equal those computed straight from their
// definitions, and every example input in an analysis must be valid.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "tests/support/random_grammar.hpp"
#include "tests/support/sentences.hpp"
#include "theory/analysis/analysis.hpp"
#include "theory/derivation.hpp"
#include "theory/ll/ll_table.hpp"
#include "theory/lr/item_sets.hpp"
#include "theory/sets/first_k.hpp"

namespace parsebench::testing {
namespace {

using Class = GrammarClass;
using Tokens = std::vector<TerminalId>;
using Words = std::set<Tokens>;

// A slow, direct implementation of the textbook definitions, on explicit sets of words.
class Definitions {
 public:
  Definitions(const Grammar& grammar, unsigned k)
      : first(grammar.nonterminals.size()), follow(first), grammar_(grammar), k_(k) {
    for (bool changed = true; changed;) {
      const auto before = first;
      for (const Production& p : grammar.productions) first[p.lhs].merge(first_of(p.rhs, {{}}));
      changed = first != before;
    }
    for (std::vector<Context> work{{grammar.start, {{kEndOfInput}}}}; !work.empty();) {
      const Context context = work.back();
      work.pop_back();
      if (!contexts_.insert(context).second) continue;
      follow[context.first].insert(context.second.begin(), context.second.end());
      for (const ProductionId id : grammar.nonterminals[context.first].productions) {
        const std::span<const Symbol> rhs = grammar.productions[id].rhs;
        for (std::size_t i = 0; i < rhs.size(); ++i) {
          if (rhs[i].is_terminal()) continue;
          work.emplace_back(rhs[i].nonterminal(), first_of(rhs.subspan(i + 1), context.second));
        }
      }
    }
  }

  bool is_ll(NonterminalId id, LlCondition condition) const {
    if (condition == LlCondition::strong) return is_disjoint(id, follow[id]);
    return std::all_of(contexts_.begin(), contexts_.end(), [&](const Context& context) {
      return context.first != id || is_disjoint(id, context.second);
    });
  }

  bool is_lr() const {
    std::set<State> seen;
    for (std::vector<State> work{{{LrItem(), {kEndOfInput}}}}; !work.empty();) {
      const State kernel = work.back();
      work.pop_back();
      if (!seen.insert(kernel).second) continue;
      std::map<Symbol, State> successors;
      std::map<Tokens, std::optional<ProductionId>> actions;  // none: shift
      for (const auto& [item, ahead] : closed(kernel)) {
        const std::optional<Symbol> next = next_symbol(grammar_, item);
        if (next) successors[*next].insert({{item.production, item.dot + 1}, ahead});
        if (next && next->is_nonterminal()) continue;
        const auto action = next ? std::nullopt : std::optional(item.production);
        for (const Tokens& word : first_after(item, 0, ahead)) {
          if (actions.emplace(word, action).first->second != action) return false;
        }
      }
      for (const auto& entry : successors) work.push_back(entry.second);
    }
    return true;
  }

  IndexVector<NonterminalId, Words> first;
  IndexVector<NonterminalId, Words> follow;

 private:
  using Context = std::pair<NonterminalId, Words>;
  using State = std::set<std::pair<LrItem, Tokens>>;

  Words first_of(std::span<const Symbol> symbols, Words after) const {
    for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
      const Words heads =
          symbol->is_terminal() ? Words{{symbol->terminal()}} : first[symbol->nonterminal()];
      Words joined;
      for (const Tokens& head : heads) {
        for (const Tokens& tail : after) {
          Tokens word = head;
          word.insert(word.end(), tail.begin(), tail.end());
          word.resize(std::min<std::size_t>(word.size(), k_));
          joined.insert(word);
          if (head.size() >= k_) break;
        }
      }
      after = std::move(joined);
    }
    return after;
  }

  Words first_after(LrItem item, std::size_t skipped, const Tokens& ahead) const {
    const std::vector<Symbol> rhs = right_side(grammar_, item.production);
    return first_of(std::span(rhs).subspan(item.dot + skipped), {ahead});
  }

  bool is_disjoint(NonterminalId id, const Words& after) const {
    Words seen;
    for (const ProductionId production : grammar_.nonterminals[id].productions) {
      for (const Tokens& word : first_of(grammar_.productions[production].rhs, after)) {
        if (!seen.insert(word).second) return false;
      }
    }
    return true;
  }

  State closed(const State& kernel) const {
    State state = kernel;
    for (std::vector work(kernel.begin(), kernel.end()); !work.empty();) {
      const auto [item, ahead] = work.back();
      work.pop_back();
      const std::optional<Symbol> next = next_symbol(grammar_, item);
      if (!next || next->is_terminal()) continue;
      for (const Tokens& word : first_after(item, 1, ahead)) {
        for (const ProductionId id : grammar_.nonterminals[next->nonterminal()].productions) {
          if (state.insert({{id, 0}, word}).second) work.push_back({{id, 0}, word});
        }
      }
    }
    return state;
  }

  const Grammar& grammar_;
  unsigned k_;
  std::set<Context> contexts_;
};

Words words_of(const std::vector<Tokens>& list) { return {list.begin(), list.end()}; }

template <class Check>
void for_random_grammars(std::uint64_t count, bool mixed, Check check) {
  for (std::uint64_t seed = first_seed(); seed < end_seed(count); ++seed) {
    const RandomGrammar random = random_grammar(seed, mixed ? mixed_shape(seed) : GrammarShape());
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + random.text);
    check(random.grammar, seed);
  }
}

TEST(Classes, SetsLeastKAndLrkAreAsDefined) {
  std::size_t needs_more_than_one = 0;
  for_random_grammars(100, false, [&](const Grammar& grammar, std::uint64_t seed) {
    const unsigned max_k = grammar.productions.size() <= 5 ? 3 : 1 + seed % 2;
    const Analysis analysis = analyze(grammar, {.k = max_k, .budget = Budget(10)});
    std::map<LlCondition, LeastK> least;
    std::optional<unsigned> least_lr;
    for (unsigned k = max_k; k >= 1; --k) {
      const Definitions defined(grammar, k);
      if (defined.is_lr()) least_lr = k;
      for (const NonterminalId id : grammar.nonterminals.ids()) {
        for (const LlCondition condition : {LlCondition::strong, LlCondition::with_context}) {
          least[condition].resize(grammar.nonterminals.size());
          if (defined.is_ll(id, condition)) least[condition][id] = k;
        }
        if (k < max_k) continue;
        EXPECT_EQ(words_of(analysis.sets[id].first), defined.first[id]);
        EXPECT_EQ(words_of(analysis.sets[id].follow), defined.follow[id]);
      }
    }
    EXPECT_EQ(analysis.least_k, least);
    EXPECT_EQ(analysis.verdict(Class::llk)->k, greatest(least[LlCondition::with_context]));
    EXPECT_EQ(analysis.verdict(Class::strong_llk)->k, greatest(least[LlCondition::strong]));
    EXPECT_EQ(analysis.verdict(Class::lrk)->k, least_lr);
    needs_more_than_one += analysis.verdict(Class::llk)->k > 1U ? 1 : 0;
  });
  EXPECT_GT(needs_more_than_one, 0U);
}

TEST(Classes, SmallerClassesAreContainedInLargerOnes) {
  constexpr std::pair<Class, Class> kInclusions[] = {{Class::simple_ll1, Class::ll1_no_empty},
                                                     {Class::ll1_no_empty, Class::ll1},
                                                     {Class::ll1_no_empty, Class::lr0},
                                                     {Class::ll1, Class::strong_llk},
                                                     {Class::ll1, Class::lr1},
                                                     {Class::strong_llk, Class::llk},
                                                     {Class::llk, Class::lrk},
                                                     {Class::rrk, Class::rlk},
                                                     {Class::lr0, Class::slr1},
                                                     {Class::slr1, Class::lalr1},
                                                     {Class::lalr1, Class::lr1},
                                                     {Class::lr1, Class::lrk}};
  std::map<Class, std::size_t> members;
  for_random_grammars(1000, true, [&](const Grammar& grammar, std::uint64_t seed) {
    const unsigned k = 1 + seed % 3;
    Classifier classifier(grammar, k, Budget());
    for (const auto& [inner, outer] : kInclusions) {
      if (!classifier.is(inner)) continue;
      ++members[inner];
      EXPECT_TRUE(classifier.is(outer)) << name_of(inner).key << " but not " << name_of(outer).key;
    }
    EXPECT_EQ(classifier.is(Class::ll1),
              !build_ll_table(loop_form(grammar), Budget()).has_conflicts());
    EXPECT_EQ(classifier.is(Class::lr1),
              find_conflicts(grammar, classifier.automaton(LrKind::lr1)).empty());
    if (mixed_shape(seed).ebnf) return;
    const Grammar mirror = mirrored(grammar);
    Classifier of_mirror(mirror, k, Budget());
    EXPECT_EQ(classifier.is(Class::rrk), of_mirror.is(Class::llk));
    EXPECT_EQ(classifier.is(Class::lrk), of_mirror.is(Class::rlk));
  });
  for (const auto& inclusion : kInclusions) EXPECT_GT(members[inclusion.first], 0U);
}

TEST(Lalr, LookaheadsEqualThosePropagatedFromItemToItem) {
  for_random_grammars(300, true, [](const Grammar& grammar, std::uint64_t seed) {
    const LrKind kind = seed % 3 == 0 ? LrKind::lr1 : LrKind::lalr1;
    const LrAutomaton automaton = build_lr_automaton(grammar, kind, Budget());
    const auto sets = item_sets(grammar, automaton, Budget());
    for (const StateId id : sets.ids()) {
      std::map<ProductionId, TerminalSet> propagated;
      std::map<ProductionId, TerminalSet> computed;
      for (const auto& [item, lookahead] : sets[id]) {
        if (item.production == kStartProduction || next_symbol(grammar, item)) continue;
        propagated[item.production] = lookahead;
      }
      for (const LrReduction& r : automaton.states[id].reductions)
        computed[r.production] = r.lookahead;
      EXPECT_EQ(computed, propagated) << "state " << id.value;
    }
  });
}

TEST(LoopForm, KeepsTheLanguageInBothDirections) {
  const auto language_of = [](const Grammar& grammar) {
    WordSets sets(Budget(), "the test");
    return sets.words(FirstK(grammar, 5, sets).first(grammar.start));
  };
  for (std::uint64_t seed = first_seed(); seed < end_seed(100); ++seed) {
    const RandomGrammar random =
        random_grammar(seed, {.nonterminals = 3, .terminals = 3, .length = 3, .ebnf = true});
    EXPECT_EQ(language_of(loop_form(random.grammar)), language_of(random.grammar)) << random.text;
    EXPECT_EQ(language_of(loop_form(random.grammar, Direction::from_right)),
              language_of(mirrored(random.grammar)))
        << random.text;
  }
}

TEST(Ambiguity, ExamplesAreValidAndShortOnesAreFound) {
  std::size_t found_count = 0;
  for_random_grammars(300, true, [&](const Grammar& grammar, std::uint64_t /*seed*/) {
    Classifier classifier(grammar, 1, Budget(10));
    if (const std::optional<Ambiguity>& found = classifier.ambiguity()) {
      ++found_count;
      std::vector<Token> tokens;
      for (const TerminalId terminal : found->sentence) tokens.push_back(terminal.value);
      EXPECT_NE(found->reductions[0], found->reductions[1]);
      for (const auto& reductions : found->reductions)
        EXPECT_FALSE(replay(grammar, reductions, tokens));
      return;
    }
    for (const auto& [sentence, derivation] : sentences_of(with_marks(grammar), 5)) {
      EXPECT_FALSE(derivation.empty()) << "missed: " << text_of(sentence, grammar);
    }
  });
  EXPECT_GT(found_count, 0U);
}

// Every prefix of a sentence, up to six tokens.
class Prefixes {
 public:
  explicit Prefixes(const Grammar& grammar) : sets_(Budget(), "the test") {
    sentences_ = sets_.concatenate(FirstK(grammar, kLength, sets_).first(grammar.start),
                                   sets_.single(kEndOfInput), kLength);
  }

  bool has(Tokens input, const Tokens& ahead) const {
    input.insert(input.end(), ahead.begin(), ahead.end());
    input.resize(std::min<std::size_t>(input.size(), kLength));
    WordSet rest = sentences_;
    for (const TerminalId terminal : input) rest = sets_.after(rest, terminal);
    return rest != kNoWords;
  }

 private:
  static constexpr unsigned kLength = 6;
  WordSets sets_;
  WordSet sentences_;
};

TEST(Conflicts, AreListedJustWhenTheClassFailsAndTheirInputsBeginSentences) {
  for_random_grammars(200, true, [](const Grammar& grammar, std::uint64_t seed) {
    const Analysis analysis =
        analyze(grammar, {.k = 1 + seed % 2, .full = true, .budget = Budget(10)});
    const Prefixes prefixes(grammar);
    bool in_a_context = false;
    const std::vector<LlConflict> listed = analysis.ll_conflicts.value_or(LlConflicts()).listed;
    for (const LlConflict& conflict : listed) {
      if (conflict.kind == LlConflict::Kind::strong_only) continue;
      in_a_context = true;
      ASSERT_TRUE(conflict.input);
      EXPECT_TRUE(prefixes.has(conflict.input.value_or(Tokens()), conflict.lookaheads[0]));
    }
    EXPECT_EQ(listed.empty(), analysis.holds(Class::strong_llk));
    EXPECT_NE(in_a_context, analysis.holds(Class::llk));
    const std::vector<LrConflictGroup>& groups = analysis.automata.at(LrKind::lalr1).groups;
    EXPECT_EQ(groups.empty(), analysis.holds(Class::lalr1));
    for (const LrConflictGroup& group : groups) {
      ASSERT_TRUE(group.input);
      EXPECT_TRUE(prefixes.has(group.input.value_or(Tokens()), {group.terminals[0]}));
    }
  });
}

}  // namespace
}  // namespace parsebench::testing
