// Which classes a grammar belongs to, as it is written: precedence and %greedy play no part.
//
//   Classifier classifier(grammar, 2, Budget());
//   if (classifier.is(GrammarClass::lrk) && !classifier.is(GrammarClass::llk)) ...
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string_view>

#include "theory/analysis/ambiguity.hpp"
#include "theory/analysis/lazy.hpp"
#include "theory/ll/least_k.hpp"
#include "theory/ll/loop_form.hpp"
#include "theory/lr/lrk_table.hpp"
#include "theory/sets/recursion.hpp"

namespace parsebench {

// RR and RL are LL and LR of the grammar with each right side reversed.
enum class GrammarClass {
  simple_ll1,    // the productions of a nonterminal begin with distinct terminals
  ll1_no_empty,  // LL(1), and no production is empty
  ll1,
  strong_llk,
  llk,
  lr0,
  slr1,
  lalr1,
  lr1,
  lrk,
  rrk,
  rlk,
};

struct ClassName {
  GrammarClass which;
  std::string_view key;  // in JSON and on the command line
  std::string_view title;
};

inline constexpr std::array<ClassName, 12> kClasses{{
    {GrammarClass::simple_ll1, "simple_ll1", "simple LL(1)"},
    {GrammarClass::ll1_no_empty, "ll1_no_empty", "LL(1) without empty rules"},
    {GrammarClass::ll1, "ll1", "LL(1)"},
    {GrammarClass::strong_llk, "strong_llk", "strong LL(k)"},
    {GrammarClass::llk, "llk", "LL(k)"},
    {GrammarClass::lr0, "lr0", "LR(0)"},
    {GrammarClass::slr1, "slr1", "SLR(1)"},
    {GrammarClass::lalr1, "lalr1", "LALR(1)"},
    {GrammarClass::lr1, "lr1", "LR(1)"},
    {GrammarClass::lrk, "lrk", "LR(k)"},
    {GrammarClass::rrk, "rrk", "RR(k)"},
    {GrammarClass::rlk, "rlk", "RL(k)"},
}};

inline const ClassName& name_of(GrammarClass which) { return kClasses[static_cast<int>(which)]; }
bool has_parameter_k(GrammarClass which);
// The automaton that decides the class, for the four classes that have one.
std::optional<LrKind> automaton_kind(GrammarClass which);

struct Verdict {
  // Why no k at all will do. In a mirror class the recursion is on the right.
  enum class Proof { none, ambiguity, cycle, left_recursion, hidden_left_recursion };

  bool holds = false;
  std::optional<unsigned> k{};  // the least, from 1, if the class holds and has the parameter
  Proof proof = Proof::none;
};

// Computes only what a question needs, and remembers it. Each construction gets a copy of the
// budget, and any function may throw LimitError.
class Classifier {
 public:
  // `grammar` outlives it. `max_k` is the bound for the classes that have a parameter.
  Classifier(const Grammar& grammar, unsigned max_k, Budget budget);

  Verdict verdict(GrammarClass which);
  bool is(GrammarClass which) { return verdict(which).holds; }

  // The grammar that the LL classes, `recursions` and `least_k` speak of: see loop_form().
  const Grammar& top_down() const { return top_down_; }
  const Recursions& recursions() const { return recursions_; }
  const LeastK& least_k(LlCondition condition);

  const LrAutomaton& automaton(LrKind kind);
  // Set once the verdict on LR(k), with k above 1, has taken the construction and failed.
  std::optional<LrkConflict> lrk_conflict() const;

  // The search is not cheap, so verdicts use it only if it was asked for or all else is too large.
  const std::optional<Ambiguity>& ambiguity();

 private:
  Classifier(const Grammar& grammar, Grammar top_down, unsigned max_k, Budget budget);

  Verdict::Proof proof_against_lr() const;
  Verdict::Proof proof_against_ll() const;
  bool is_simple() const;
  bool is_ll1();
  bool has_no_conflicts(LrKind kind);
  bool is_lr1();
  Verdict llk(LlCondition condition);
  Verdict lrk();
  Verdict decide(GrammarClass which);
  Classifier& mirror();

  const Grammar& grammar_;
  unsigned max_k_;
  Budget budget_;
  Grammar top_down_;
  Recursions recursions_;
  bool known_ambiguous_ = false;
  std::map<LlCondition, Lazy<LeastK>> least_k_;
  std::map<LrKind, Lazy<LrAutomaton>> automata_;
  Lazy<bool> ll1_;
  Lazy<bool> lr1_;
  Lazy<LrkTest> lrk_;
  Lazy<std::optional<Ambiguity>> ambiguity_;
  std::unique_ptr<Grammar> mirrored_;
  std::unique_ptr<Classifier> mirror_;
};

}  // namespace parsebench
