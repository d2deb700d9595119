#include "theory/rewrite/rule_copies.hpp"

#include <algorithm>

#include "theory/errors.hpp"
#include "theory/rewrite/fresh_names.hpp"
#include "theory/rewrite/marked_rules.hpp"
#include "theory/support/interner.hpp"

namespace parsebench {
namespace {

// Moore's partition refinement, as for a DFA: two rules stay in one class while their alternatives
// are equal once each nonterminal is replaced by its class.
IndexVector<NonterminalId, std::uint32_t> classes_of(const MarkedGrammar& copies,
                                                     const std::vector<NonterminalId>& rules,
                                                     Budget& budget) {
  constexpr std::uint32_t kEnd = UINT32_MAX;
  IndexVector<NonterminalId, std::uint32_t> classes(copies.rules.size());
  std::vector<std::uint32_t> signature;
  for (std::size_t count = 0;;) {
    Interner signatures;
    IndexVector<NonterminalId, std::uint32_t> refined(copies.rules.size());
    for (const NonterminalId id : rules) {
      const MarkedRule& rule = copies.rules[id];
      signature = {rule.is_guard() ? kEnd : rule.origin.value, classes[id]};
      for (const TerminalId rejected : rule.not_before) signature.push_back(rejected.value);
      for (const Alternative& alternative : rule.alternatives) {
        for (const Element element : alternative) {
          const std::uint32_t value =
              element.is_nonterminal() ? classes[element.nonterminal()] : element.value;
          signature.push_back(4 * value + static_cast<std::uint32_t>(element.kind));
        }
        signature.push_back(kEnd);
      }
      budget.spend(1 + signature.size() / 4, "turning precedence and %greedy into rules");
      refined[id] = signatures.intern(signature).index;
    }
    classes = std::move(refined);
    if (signatures.size() == count) return classes;
    count = signatures.size();
  }
}

void give_names(MarkedGrammar& marked, const Grammar& source) {
  FreshNames names(source);
  IndexVector<NonterminalId, bool> named(source.nonterminals.size(), false);
  for (MarkedRule& rule : marked.rules) {
    const std::string& stem = source.name_of(rule.origin);
    if (rule.is_guard()) {
      rule.name = names.numbered("guard");
    } else {
      rule.name = named[rule.origin] ? names.numbered(stem) : stem;
      named[rule.origin] = true;
    }
  }
}

}  // namespace

MarkedGrammar merged_copies(MarkedGrammar copies, const Grammar& source, Budget& budget) {
  drop_unproductive(copies);
  if (copies.rules[copies.start].alternatives.empty()) {
    throw NotApplicable("the precedence declarations rule out every sentence of the grammar");
  }
  const std::vector<NonterminalId> rules = reachable_rules(copies);
  const IndexVector<NonterminalId, std::uint32_t> classes = classes_of(copies, rules, budget);

  // Classes are numbered as they are first met, so the start rule's is 0.
  MarkedGrammar merged;
  for (const NonterminalId id : rules) {
    if (classes[id] < merged.rules.size()) continue;
    for (Alternative& alternative : merged.rules.emplace_back(copies.rules[id]).alternatives) {
      for (Element& element : alternative) {
        if (element.is_nonterminal()) element.value = classes[element.nonterminal()];
      }
    }
  }
  give_names(merged, source);
  std::vector<NonterminalId> order = rules_to_keep(merged);
  std::stable_sort(order.begin(), order.end(), [&](NonterminalId a, NonterminalId b) {
    return std::pair(merged.rules[a].is_guard(), merged.rules[a].origin) <
           std::pair(merged.rules[b].is_guard(), merged.rules[b].origin);
  });
  return only_rules(merged, order);
}

}  // namespace parsebench
