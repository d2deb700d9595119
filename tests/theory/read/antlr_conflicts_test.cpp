// Precedence and %greedy in an imported ANTLR grammar choose trees, and never change the language.
#include <gtest/gtest.h>

#include <random>
#include <set>

#include "tests/theory/read/reading.hpp"
#include "theory/conflict_declarations.hpp"
#include "theory/lr/resolve_conflicts.hpp"
#include "theory/sets/recursion.hpp"

namespace parsebench::testing {
namespace {

// The short sentences that the resolved LR(1) automaton accepts, trying every action that is left.
class ResolvedSentences {
 public:
  ResolvedSentences(const Grammar& grammar, std::size_t length)
      : grammar_(grammar), automaton_(build_resolved_automaton(grammar, LrKind::lr1, Budget())) {
    extend({Stack{StateId()}}, "", length);
  }

  std::set<std::string> found;

 private:
  using Stack = std::vector<StateId>;

  void extend(const std::set<Stack>& stacks, const std::string& prefix, std::size_t left) {
    for (const TerminalId terminal : grammar_.terminals.ids()) {
      if (left == 0 && terminal != kEndOfInput) return;
      std::set<Stack> shifted;
      for (std::set<Stack> pending = stacks; !pending.empty();) {
        Stack stack = std::move(pending.extract(pending.begin()).value());
        const LrState& state = automaton_.states[stack.back()];
        if (terminal == kEndOfInput && state.accepts) found.insert(prefix);
        for (const LrReduction& reduction : state.reductions) {
          if (reduction.lookahead.contains(terminal)) pending.insert(reduced(stack, reduction));
        }
        if (const LrTransition* shift = state.transition(terminal)) {
          stack.push_back(shift->target);
          shifted.insert(std::move(stack));
        }
      }
      if (!shifted.empty()) extend(shifted, prefix + grammar_.name_of(terminal), left - 1);
    }
  }

  Stack reduced(Stack stack, const LrReduction& reduction) const {
    const Production& production = grammar_.productions[reduction.production];
    stack.resize(stack.size() - production.rhs.size());
    stack.push_back(automaton_.states[stack.back()].transition(production.lhs)->target);
    return stack;
  }

  const Grammar& grammar_;
  const LrAutomaton automaton_;
};

bool still_accepts(const std::string& rules, const std::string& sentence) {
  return ResolvedSentences(antlr_grammar(rules), sentence.size()).found.contains(sentence);
}

TEST(AntlrConflicts, AnOptionalPartOfAnotherRuleIsNotDangling) {
  const std::string rules = "s : (x 'b'? | y 'c') EOF ; x : 'a' ; y : 'a' 'b'? ;";
  EXPECT_FALSE(antlr_grammar(rules).greedy);
  EXPECT_TRUE(still_accepts(rules, "ab"));
  EXPECT_TRUE(still_accepts("s : 'i' s | t 'z' | 'x' ; t : 'i' s 'e' s ;", "iixexz"));
}

TEST(AntlrConflicts, EveryFormOfTheDanglingElseIsGreedy) {
  for (const char* rules : {
           "s : 'i' s ('e' s)? ';'? | 'x' ;",
           "s : 'i' s ('f' s)* ('e' s)? | 'x' ;",
           "s : 'i' s rest | 'x' ; rest : 'e' s | ;",
           "s : 'i' s rest? | 'x' ; rest : 'e' s ;",
           "s : short | long | 'x' ; short : 'i' s ; long : 'i' s 'e' s ;",
           "e : e '*' e | e '+' e | 'i' e ('e' e)? | 'x' ;",
       }) {
    EXPECT_TRUE(antlr_grammar(rules).greedy) << rules;
    EXPECT_EQ(antlr_messages(rules), "") << rules;
  }
}

TEST(AntlrConflicts, AnElseThatAntlrGivesToTheOuterIfGetsANote) {
  const std::string note = "note: a dangling e goes to the innermost construct";
  EXPECT_MENTIONS(antlr_messages("s : 'i' s 'e' s | 'i' s | 'x' ;"), "g.g4:2:5: " + note);
  EXPECT_MENTIONS(antlr_messages("s : 'i' s ( | 'e' s) | 'x' ;"), note);
  EXPECT_MENTIONS(antlr_messages("s : b | a | 'x' ; a : 'i' s ; b : 'i' s 'e' s ;"), note);
  EXPECT_EQ(antlr_messages("s : 'i' s | 'i' s 'e' s | 'x' ;"), "");
}

TEST(AntlrConflicts, PrecedenceDecidesNothingOutsideItsRule) {
  const std::string angled = "l : '<' e '>' ;\ne : e '>' e | e '|' e | 'n' ;";
  EXPECT_TRUE(still_accepts(angled, "<n|n>"));
  EXPECT_MENTIONS(antlr_messages(angled), "g.g4:2:5: warning: at >, one token of lookahead cannot");
  EXPECT_TRUE(still_accepts("s : e '*' 'x' ; e : e '*' e | e '+' e | 'n' ;", "n+n*x"));
  EXPECT_TRUE(still_accepts("s : e | '-' e '+' 'x' ; e : '-' e | e '+' e | 'n' ;", "-n+x"));
  EXPECT_TRUE(still_accepts("e : 'i' e | 'i' e 'e' e | e '+' e | 'n' ;", "in+nen"));
  // The operator of lowest precedence never wins over a reduction, so it needs no warning.
  EXPECT_EQ(antlr_messages("l : '<' e '>' ; e : e '|' e | e '>' e | 'n' ;"), "");
}

std::string random_rules(std::mt19937& random) {
  const auto pick = [&](std::initializer_list<const char*> choices) {
    return std::string(std::data(choices)[random() % choices.size()]);
  };
  const auto token = [&] { return pick({"'a' ", "'b' ", "'c' ", "'d' "}); };
  const auto rule = [&] { return pick({"s ", "e ", "e ", "t "}); };
  std::string text;
  for (const std::string name : {"s ", "e ", "t "}) {
    text += name + ": ";
    for (auto count = 1 + random() % 2; count > 0; --count) {
      const auto shape = random() % 6;
      text += shape < 2 ? name : shape < 4 ? rule() : "";
      text += shape == 3 ? "" : token();
      text += shape == 0 ? name : random() % 3 == 0 ? "" : rule();
      if (random() % 3 == 0) {
        text += "(" + token();
        text += random() % 2 == 0 ? rule() : "";
        text += pick({")? ", ")? ", ")* ", ")+ ", ") "});
      }
      text += "| ";
    }
    text += token() + ";\n";
  }
  return text;
}

TEST(AntlrConflicts, ResolvingLosesNoSentenceOfRandomGrammars) {
  std::mt19937 random(1);
  std::size_t greedy = 0;
  std::size_t with_precedence = 0;
  for (int round = 0; round < 1000; ++round) {
    const std::string rules = random_rules(random);
    const Grammar grammar = antlr_grammar(rules);
    const Recursions recursions(grammar);
    if (!has_conflict_declarations(grammar) || recursions.cycle || recursions.hidden) continue;
    greedy += grammar.greedy ? 1 : 0;
    with_precedence += grammar.has_precedence() ? 1 : 0;
    ASSERT_EQ(ResolvedSentences(grammar, 6).found,
              ResolvedSentences(without_conflict_declarations(grammar), 6).found)
        << rules;
  }
  EXPECT_GT(greedy, 20);
  EXPECT_GT(with_precedence, 20);
}

}  // namespace
}  // namespace parsebench::testing
