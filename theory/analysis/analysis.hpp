// Everything that `analyze` reports about a grammar, as data.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "theory/analysis/classes.hpp"
#include "theory/ll/ll_conflicts.hpp"
#include "theory/lr/summary.hpp"

namespace parsebench {

struct AnalysisRequest {
  std::uint64_t k = 1;
  std::optional<GrammarClass> only{};
  bool full = false;  // list every conflict, and give tables however large they are
  Budget budget{};
};

// With `request.only`, the results that concern other classes are left empty.
struct Analysis {
  static constexpr std::size_t kListedConflicts = 20;
  static constexpr std::size_t kMostTableCells = 4000;

  struct Sets {
    bool nullable = false;
    std::vector<Word> first;
    std::vector<Word> follow;
  };
  struct LlTable {
    unsigned k = 1;  // the least k for strong LL(k), else for LL(k), else the largest tried
    IndexVector<ProductionId, std::vector<Word>> predicts;
  };
  struct Unknown {
    std::string what;  // the key of the result in the JSON, such as `states.lr1`
    std::string why;
  };

  AnalysisRequest request;
  std::map<GrammarClass, std::optional<Verdict>> verdicts{};  // nullopt means unknown
  std::vector<Unknown> unknown{};

  // From here to `ll_table`, the ids of nonterminals and productions refer to `top_down`.
  Grammar top_down;
  Recursions recursions;
  IndexVector<NonterminalId, Sets> sets{};
  std::map<LlCondition, LeastK> least_k{};
  std::optional<LlConflicts> ll_conflicts{};
  std::optional<LlTable> ll_table{};

  std::map<LrKind, LrSummary> automata{};
  std::size_t lr0_states = 0;                    // 0 if no automaton was needed
  std::optional<LrKind> lr_table{};              // the weakest without conflicts, else LALR(1)
  std::optional<LrConflict> wrongly_resolved{};  // in LALR(1); see false_lookaheads.hpp
  std::optional<LrkConflict> lrk_conflict{};
  std::optional<Word> lrk_input{};
  std::optional<Ambiguity> ambiguity{};
  bool searched_for_ambiguity = false;

  // Null if the class is unknown or was not asked about.
  const Verdict* verdict(GrammarClass which) const;
  bool holds(GrammarClass which) const;
};

// Throws LimitError if an essential result exceeds the budget: the LALR(1) automaton, FIRST and
// FOLLOW, the LL classes, LR(k) for k above 1, or the verdict and automaton of the `only` class.
// Any other result that exceeds the budget is listed in `unknown`.
Analysis analyze(const Grammar& grammar, const AnalysisRequest& request);

// FIRST_k of symbols that the user typed, such as `X Y` or `aAb`. Throws InputError or LimitError.
struct FirstOf {
  std::vector<Symbol> symbols;
  std::vector<Word> words;
};
FirstOf first_of(const Grammar& grammar, std::string_view symbols, const AnalysisRequest& request);

}  // namespace parsebench
