#include "theory/rewrite/advice.hpp"

#include <fmt/format.h>

#include "theory/analysis/classes.hpp"
#include "theory/conflict_declarations.hpp"
#include "theory/rewrite/top_down_form.hpp"
#include "theory/rewrite/unambiguous.hpp"

namespace parsebench {
namespace {

std::string lr_sentence(const Grammar& grammar, unsigned max_k, const Budget& budget,
                        Transformed& result) {
  Classifier classifier(grammar, max_k, budget);
  Verdict verdict;
  for (const GrammarClass which : {GrammarClass::lr0, GrammarClass::slr1, GrammarClass::lalr1,
                                   GrammarClass::lr1, GrammarClass::lrk}) {
    verdict = classifier.verdict(which);
    if (!verdict.holds) continue;
    result.lr_class =
        verdict.k ? fmt::format("LR({})", *verdict.k) : std::string(name_of(which).title);
    return fmt::format("As written, the grammar is {}.", *result.lr_class);
  }
  if (verdict.proof == Verdict::Proof::hidden_left_recursion) {
    return "As written, the grammar has hidden left recursion, so it is not LR(k) for any k.";
  }
  bool ambiguous = verdict.proof != Verdict::Proof::none;
  succeeds([&] { ambiguous = ambiguous || classifier.ambiguity(); });
  if (ambiguous) return "As written, the grammar is ambiguous, so it is not LR(k) for any k.";
  return fmt::format("As written, the grammar is not LR(k) for k up to {}.", max_k);
}

}  // namespace

void advise(const Grammar& grammar, unsigned max_k, const Budget& budget, Transformed& result) {
  try {
    result.advice.push_back(lr_sentence(grammar, max_k, budget, result));
  } catch (const LimitError& limit) {
    result.advice.push_back(fmt::format("Its LR class is unknown: {}.", limit.what()));
  }
  if (!result.lr_class && (has_conflict_declarations(grammar)) &&
      succeeds([&] { build_lr_table(grammar, LrKind::lalr1, budget); })) {
    result.advice.emplace_back("Its directives resolve all its LALR(1) conflicts.");
  }
  unsigned k = 0;
  if (succeeds([&] { k = top_down_form(grammar, max_k, budget).k; })) {
    result.advice.push_back(fmt::format(
        "Top-down engines can still run it, with {} token{} of lookahead.", k, k == 1 ? "" : "s"));
  }
}

}  // namespace parsebench
