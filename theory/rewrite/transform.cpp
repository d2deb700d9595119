#include "theory/rewrite/transform.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "theory/errors.hpp"
#include "theory/rewrite/advice.hpp"
#include "theory/rewrite/decisions.hpp"
#include "theory/rewrite/layered_grammar.hpp"
#include "theory/rewrite/left_corners.hpp"
#include "theory/rewrite/left_factoring.hpp"
#include "theory/rewrite/left_recursion.hpp"
#include "theory/rewrite/resolved_grammar.hpp"
#include "theory/rewrite/subset_factoring.hpp"
#include "theory/suggest.hpp"

namespace parsebench {
namespace {

bool same_rules(const MarkedGrammar& a, const MarkedGrammar& b) {
  return std::equal(a.rules.begin(), a.rules.end(), b.rules.begin(), b.rules.end(),
                    [](const MarkedRule& x, const MarkedRule& y) {
                      return x.alternatives == y.alternatives && x.not_before == y.not_before;
                    });
}

// Plain rules for a resolved grammar, unless a guard cannot be traded for layers.
std::optional<Draft> plain_draft(MarkedGrammar marked, const Grammar& grammar, Budget& budget) {
  const bool as_written = same_rules(marked, with_marks(grammar));
  if (!as_written) marked = layered_grammar(marked, grammar, Layering::all, budget);
  if (has_guards(marked)) return std::nullopt;
  for (MarkedRule& rule : marked.rules) {
    for (Alternative& alternative : rule.alternatives) {
      std::erase_if(alternative, [](Element element) { return element.is_mark(); });
    }
  }
  Draft draft(grammar, std::move(marked));
  draft.record_steps();
  if (!as_written)
    draft.note("turn the resolved conflicts into layers", rules_to_keep(draft.marked()));
  for (const NonterminalId id : draft.ids()) {
    const std::size_t count = draft.alternatives(id).size();
    draft.alternatives(id) = draft.simplified(draft.alternatives(id));
    if (draft.alternatives(id).size() < count) {
      draft.note("drop what " + draft.name(id) + " repeats", {id});
    }
  }
  return draft;
}

NonterminalId rule_named(const Draft& draft, const std::string& name) {
  std::vector<std::string> names;
  for (const NonterminalId id : draft.ids()) {
    if (draft.name(id) == name) return id;
    names.push_back(draft.name(id));
  }
  throw InputError(fmt::format("{}: error: there is no rule for '{}'{}", draft.source().path, name,
                               did_you_mean(name, names)));
}

void substitute(Draft& draft, NonterminalId used, NonterminalId user, Budget& budget) {
  const std::vector<Alternative> replacements = draft.alternatives(used);
  std::vector<Alternative> result;
  for (const Alternative& alternative : draft.alternatives(user)) {
    // From the right, so that the places still to do stay where they are.
    std::vector<Alternative> versions{alternative};
    for (std::size_t i = alternative.size(); i-- > 0;) {
      if (alternative[i] != Element::of(used)) continue;
      budget.spend(8 * size_of(versions) * size_of(replacements), "substituting");
      std::vector<Alternative> more;
      for (const Alternative& replacement : replacements) {
        for (const Alternative& version : versions) {
          more.push_back(substituted(version, i, {replacement}).front());
        }
      }
      versions = std::move(more);
    }
    result.insert(result.end(), versions.begin(), versions.end());
  }
  if (result == draft.alternatives(user)) return;
  draft.alternatives(user) = draft.simplified(std::move(result));
  draft.note("substitute " + draft.name(used) + " in " + draft.name(user), {user});
}

void substitute_all(Draft& draft, const TransformRequest& request, Budget& budget) {
  for (const std::string& name : request.substitute) {
    const NonterminalId used = rule_named(draft, name);
    for (const std::string& user : request.into) {
      substitute(draft, used, rule_named(draft, user), budget);
    }
    if (!request.into.empty()) continue;
    for (const NonterminalId user : rules_to_keep(draft.marked())) {
      if (user != used) substitute(draft, used, user, budget);
    }
  }
}

// Where factoring through nonterminals does not end, the draft is only plainly factored.
bool factor(Draft& draft, FactoringGoal goal, Budget& budget) {
  Draft trial = draft;
  if (factor_until_deterministic(trial, goal, budget)) {
    draft = std::move(trial);
    return true;
  }
  factor_common_prefixes(draft, budget);
  return false;
}

std::vector<std::string> ll1_conflicts(const MarkedGrammar& marked, const Grammar& source,
                                       Budget& budget) {
  const MarkedSets sets(marked, source.terminals.size(), budget);
  Decider decider(marked, sets, 1, budget);
  std::vector<std::string> conflicts;
  Decision decision;
  for (const NonterminalId id : marked.rules.ids()) {
    if (const std::optional<Clash> clash = decider.decide(id, decision)) {
      conflicts.push_back(describe(*clash, marked, source));
    }
  }
  return conflicts;
}

// Returns why, if factoring fell short of the goal `factored`.
std::optional<std::string> rewrite(Draft& draft, TransformGoal goal, Budget& budget) {
  switch (goal) {
    case TransformGoal::layered:
      break;
    case TransformGoal::no_left_recursion:
      remove_any_left_recursion(draft, budget);
      break;
    case TransformGoal::prefix_factored:
      factor_common_prefixes(draft, budget);
      break;
    case TransformGoal::factored:
      if (!LeftCorners(draft.marked()).recursive_groups().empty()) {
        factor_common_prefixes(draft, budget);
        return "Only common prefixes are factored, since the grammar is left-recursive.";
      }
      if (factor(draft, {.absorb = false}, budget)) break;
      return "Only common prefixes are factored, since substitution did not end.";
    case TransformGoal::ll1:
      remove_any_left_recursion(draft, budget);
      factor(draft, {}, budget);
      break;
  }
  return std::nullopt;
}

Transformed finished(Draft& draft, TransformGoal goal, Budget& budget) {
  const MarkedGrammar marked = draft.finish();
  Transformed result{without_marks(marked, draft.source()), true, draft.steps()};
  if (result.grammar.productions.size() > Grammar::kMaxProductions) {
    throw LimitError(fmt::format("the rewritten grammar would have more than {} productions",
                                 Grammar::kMaxProductions));
  }
  result.grammar.greedy = false;
  for (Terminal& terminal : result.grammar.terminals) terminal.precedence.reset();
  if (goal == TransformGoal::ll1) {
    result.conflicts = ll1_conflicts(marked, draft.source(), budget);
    result.reached = result.conflicts.empty();
  }
  return result;
}

Transformed rewritten(Draft draft, const TransformRequest& request, Budget& budget) {
  substitute_all(draft, request, budget);
  const std::optional<std::string> shortfall = rewrite(draft, request.goal, budget);
  Transformed result = finished(draft, request.goal, budget);
  if (shortfall) {
    result.reached = false;
    result.goal = "Full factoring";
    result.advice = {*shortfall};
  }
  return result;
}

// For a draft that leaves %greedy out. Further rewrites might make it LL(1), but would then let in
// the sentences that %greedy rules out.
Transformed short_of_ll1(Draft draft, const TransformRequest& request, Budget& budget) {
  substitute_all(draft, request, budget);
  remove_any_left_recursion(draft, budget);
  factor_common_prefixes(draft, budget);
  Transformed result = finished(draft, TransformGoal::ll1, budget);
  if (result.reached) result.conflicts = {"the rules do not express what %greedy resolves"};
  result.reached = false;
  return result;
}

}  // namespace

Transformed transform(const Grammar& grammar, const TransformRequest& request, Budget budget) {
  Grammar without_greed = grammar;
  without_greed.greedy = false;
  const MarkedGrammar by_precedence = resolved_grammar(without_greed, budget);
  const MarkedGrammar by_both = grammar.greedy ? resolved_grammar(grammar, budget) : by_precedence;
  const bool greedy = !same_rules(by_precedence, by_both);
  // An LL(1) grammar has no conflicts for %greedy to resolve, so its effect must be in the rules.
  const bool greed_in_rules = greedy && request.goal == TransformGoal::ll1;
  if (greed_in_rules) {
    if (std::optional<Draft> draft = plain_draft(by_both, grammar, budget)) {
      Transformed result = rewritten(std::move(*draft), request, budget);
      if (result.reached) return result;
    }
  }
  std::optional<Draft> draft = plain_draft(by_precedence, grammar, budget);
  if (!draft) {
    throw NotApplicable(
        "layers of rules cannot express this grammar's precedence: what it allows depends on the "
        "first token of a nonterminal");
  }
  Transformed result =
      (greed_in_rules ? short_of_ll1 : rewritten)(std::move(*draft), request, budget);
  result.grammar.greedy = greedy;
  if (!result.reached && request.goal == TransformGoal::ll1) {
    advise(grammar, request.max_k, Budget(budget.millions()), result);
  }
  if (greedy && !result.steps.empty()) {
    result.notes.emplace_back(
        "%greedy is kept: the new rules derive the same sentences as the old, but it now resolves "
        "other conflicts, and may rule out other sentences");
  }
  return result;
}

}  // namespace parsebench
