#include "theory/rewrite/top_down_form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "theory/errors.hpp"
#include "theory/rewrite/decisions.hpp"
#include "theory/rewrite/guards.hpp"
#include "theory/rewrite/layered_grammar.hpp"
#include "theory/rewrite/left_corners.hpp"
#include "theory/rewrite/left_factoring.hpp"
#include "theory/rewrite/left_recursion.hpp"
#include "theory/rewrite/resolved_grammar.hpp"
#include "theory/rewrite/subset_factoring.hpp"

namespace parsebench {
namespace {

Draft without_left_recursion(const Grammar& grammar, MarkedGrammar marked, Budget& budget) {
  Draft draft(grammar, std::move(marked));
  remove_left_recursion(draft, budget);
  return draft;
}

std::optional<MarkedGrammar> factored(Draft draft, unsigned k, Budget& budget) {
  if (!factor_until_deterministic(draft, {k}, budget)) return std::nullopt;
  return draft.finish();
}

// Lookahead into rules that keep growing is costly and seldom pays, so it gets a tenth of the
// budget.
std::optional<MarkedGrammar> factored_with_lookahead(const Draft& draft, unsigned k,
                                                     const Budget& budget) {
  Budget share(std::max<std::uint64_t>(1, budget.millions() / 10));
  try {
    return factored(draft, k, share);
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

}  // namespace

TopDownForm top_down_form(const Grammar& grammar, unsigned max_k, Budget budget) {
  Draft draft = without_left_recursion(grammar, resolved_grammar(grammar, budget), budget);
  unsigned k = 1;
  std::optional<MarkedGrammar> found = factored(draft, k, budget);
  if (!found) factor_common_prefixes(draft, budget);
  while (!found && k < max_k) {
    k = k == 1 ? 2 : max_k;
    found = factored_with_lookahead(draft, k, budget);
  }

  // On failure the plainly factored grammar shows the conflict in terms close to the user's.
  TopDownForm form{found ? std::move(*found) : draft.finish(), {}};
  const MarkedSets sets(form.grammar, grammar.terminals.size(), budget);
  Decider decider(form.grammar, sets, k, budget);
  form.decisions.resize(form.grammar.rules.size());
  for (const NonterminalId id : form.grammar.rules.ids()) {
    if (const std::optional<Clash> clash = decider.decide(id, form.decisions[id])) {
      throw NotApplicable(fmt::format("rewriting does not reach {}: {}",
                                      k == 1 ? "LL(1)" : fmt::format("strong LL({})", k),
                                      describe(*clash, form.grammar, grammar)));
    }
    form.k = std::max(form.k, depth_of(form.decisions[id].branches));
  }
  drop_enforced_guards(form, grammar.terminals.size());
  return form;
}

MarkedGrammar general_top_down_form(const Grammar& grammar, Budget budget) {
  const MarkedGrammar resolved = resolved_grammar(grammar, budget);
  Draft draft = without_left_recursion(grammar, resolved, budget);
  // Layers need no guards, so they come first; but they suit only some sets of operators.
  std::optional<MarkedGrammar> form;
  if (has_guards(resolved)) {
    MarkedGrammar layers = layered_grammar(resolved, grammar, Layering::operators, budget);
    form = factored(without_left_recursion(grammar, std::move(layers), budget), 1, budget);
  }
  if (!form) form = factored(draft, 1, budget);
  if (!form) {
    factor_common_prefixes(draft, budget);
    form = draft.finish();
  }
  const LeftCorners corners(*form);
  for (MarkedRule& rule : form->rules) {
    std::stable_partition(
        rule.alternatives.begin(), rule.alternatives.end(), [&](const Alternative& alternative) {
          return !std::all_of(alternative.begin(), alternative.end(),
                              [&](Element element) { return corners.nullable(element); });
        });
  }
  return std::move(*form);
}

}  // namespace parsebench
