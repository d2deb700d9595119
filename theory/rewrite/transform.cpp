#include "theory/rewrite/transform.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/analysis/classes.hpp"
#include "theory/conflict_declarations.hpp"
#include "theory/errors.hpp"
#include "theory/rewrite/layered_grammar.hpp"
#include "theory/rewrite/left_corners.hpp"
#include "theory/rewrite/left_factoring.hpp"
#include "theory/rewrite/left_recursion.hpp"
#include "theory/rewrite/resolved_grammar.hpp"
#include "theory/rewrite/subset_factoring.hpp"
#include "theory/rewrite/top_down_form.hpp"
#include "theory/rewrite/unambiguous.hpp"
#include "theory/suggest.hpp"

namespace parsebench {
namespace {

bool same_rules(const MarkedGrammar& a, const MarkedGrammar& b) {
  return std::equal(a.rules.begin(), a.rules.end(), b.rules.begin(), b.rules.end(),
                    [](const MarkedRule& x, const MarkedRule& y) {
                      return x.alternatives == y.alternatives && x.not_before == y.not_before;
                    });
}

// Turns a resolved grammar into rules without marks. Fails if layers cannot replace every guard.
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
  draft.start_recording();
  if (!as_written)
    draft.record_step("express precedence as layers of rules", rules_to_keep(draft.marked()));
  for (const NonterminalId id : draft.ids()) {
    const std::size_t count = draft.alternatives(id).size();
    draft.alternatives(id) = draft.simplified(draft.alternatives(id));
    if (draft.alternatives(id).size() < count) {
      draft.record_step("remove the duplicate alternatives of " + draft.name(id), {id});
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
  const Alternatives replacements = draft.alternatives(used);
  Alternatives result;
  for (const Alternative& alternative : draft.alternatives(user)) {
    // Go from right to left, so that a substitution does not move the remaining positions.
    Alternatives versions{alternative};
    for (std::size_t i = alternative.size(); i-- > 0;) {
      if (alternative[i] != Element::of(used)) continue;
      budget.spend(8 * size_of(versions) * size_of(replacements), "substituting");
      Alternatives more;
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
  draft.record_step("substitute " + draft.name(used) + " in " + draft.name(user), {user});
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

// If factoring with substitution gives up, this factors only the common prefixes and returns false.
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
    if (const std::optional<RuleConflict> conflict = decider.decide(id, decision)) {
      conflicts.push_back(describe(*conflict, marked, source));
    }
  }
  return conflicts;
}

// If the goal is `factored` and it is not reached, returns the reason.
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
      if (factor(draft, {.first_follow = false}, budget)) break;
      return "Only common prefixes are factored, since substituting nonterminals did not end.";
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
  const std::optional<std::string> failure = rewrite(draft, request.goal, budget);
  Transformed result = finished(draft, request.goal, budget);
  if (failure) {
    result.reached = false;
    result.goal = "Full factoring";
    result.advice = {*failure};
  }
  return result;
}

// For a draft that ignores %greedy. Further rewrites might make it LL(1), but it would then accept
// sentences that %greedy rules out.
Transformed rewritten_without_greedy(Draft draft, const TransformRequest& request, Budget& budget) {
  substitute_all(draft, request, budget);
  remove_any_left_recursion(draft, budget);
  factor_common_prefixes(draft, budget);
  Transformed result = finished(draft, TransformGoal::ll1, budget);
  if (result.reached) result.conflicts = {"these rules still depend on %greedy"};
  result.reached = false;
  return result;
}

std::string describe_lr_class(const Grammar& grammar, unsigned max_k, const Budget& budget,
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

// Says which parsers suit a grammar that could not be made LL(1): fills `lr_class` and `advice`.
void advise(const Grammar& grammar, unsigned max_k, const Budget& budget, Transformed& result) {
  try {
    result.advice.push_back(describe_lr_class(grammar, max_k, budget, result));
  } catch (const LimitError& limit) {
    result.advice.push_back(fmt::format("The grammar's LR class is unknown: {}.", limit.what()));
  }
  if (!result.lr_class && has_conflict_declarations(grammar) &&
      succeeds([&] { build_lr_table(grammar, LrKind::lalr1, budget); })) {
    result.advice.emplace_back("Precedence or %greedy resolves all its LALR(1) conflicts.");
  }
  unsigned k = 0;
  if (succeeds([&] { k = top_down_form(grammar, max_k, budget).k; })) {
    result.advice.push_back(fmt::format(
        "Top-down engines can still run it, with {} token{} of lookahead.", k, k == 1 ? "" : "s"));
  }
}

}  // namespace

Transformed transform(const Grammar& grammar, const TransformRequest& request, Budget budget) {
  Grammar without_greedy = grammar;
  without_greedy.greedy = false;
  const MarkedGrammar by_precedence = resolved_grammar(without_greedy, budget);
  const MarkedGrammar by_both = grammar.greedy ? resolved_grammar(grammar, budget) : by_precedence;
  const bool greedy = !same_rules(by_precedence, by_both);
  // An LL(1) grammar has no conflicts for %greedy to resolve, so its effect must be in the rules.
  const bool greedy_in_rules = greedy && request.goal == TransformGoal::ll1;
  if (greedy_in_rules) {
    if (std::optional<Draft> draft = plain_draft(by_both, grammar, budget)) {
      Transformed result = rewritten(std::move(*draft), request, budget);
      if (result.reached) return result;
    }
  }
  std::optional<Draft> draft = plain_draft(by_precedence, grammar, budget);
  if (!draft) {
    throw NotApplicable(
        "this grammar's precedence cannot be written as one rule per level: whether a reduction is "
        "allowed depends on the first token of the nonterminal after it");
  }
  Transformed result =
      (greedy_in_rules ? rewritten_without_greedy : rewritten)(std::move(*draft), request, budget);
  result.grammar.greedy = greedy;
  if (!result.reached && request.goal == TransformGoal::ll1) {
    advise(grammar, request.max_k, Budget(budget.millions()), result);
  }
  if (greedy && !result.steps.empty()) {
    result.notes.emplace_back(
        "%greedy is kept. The new rules derive the same sentences as the old ones, but their "
        "conflicts differ, so %greedy may now rule out different sentences");
  }
  return result;
}

}  // namespace parsebench
