#include "theory/rewrite/marked_rules.hpp"

#include <algorithm>

#include "theory/support/derivable.hpp"

namespace parsebench {
namespace {

// Finds the productive rules or, if `terminals` is false, the nullable ones.
IndexVector<NonterminalId, bool> rules_that_derive(const MarkedGrammar& marked, bool terminals) {
  const auto is_terminal = [](Element element) { return element.is_terminal(); };
  std::vector<Implication> implications;
  for (const NonterminalId id : marked.rules.ids()) {
    for (const Alternative& alternative : marked.rules[id].alternatives) {
      if (!terminals && std::any_of(alternative.begin(), alternative.end(), is_terminal)) continue;
      Implication& implication = implications.emplace_back(Implication{id.value});
      for (const Element element : alternative) {
        if (element.is_nonterminal()) implication.body.push_back(element.value);
      }
    }
  }
  const std::vector<bool> derives = derivable(marked.rules.size(), implications);
  return {derives.begin(), derives.end()};
}

}  // namespace

Alternative joined(std::span<const Element> front, std::span<const Element> back) {
  Alternative both(front.begin(), front.end());
  both.insert(both.end(), back.begin(), back.end());
  return both;
}

Alternatives substituted(const Alternative& alternative, std::size_t position,
                         const Alternatives& replacements) {
  const std::span<const Element> whole = alternative;
  Alternatives results;
  results.reserve(replacements.size());
  for (const Alternative& replacement : replacements) {
    results.push_back(
        joined(joined(whole.first(position), replacement), whole.subspan(position + 1)));
  }
  return results;
}

std::size_t size_of(const Alternatives& alternatives) {
  std::size_t size = alternatives.size();
  for (const Alternative& alternative : alternatives) size += alternative.size();
  return size;
}

IndexVector<NonterminalId, bool> nullable_rules(const MarkedGrammar& marked) {
  return rules_that_derive(marked, false);
}

void drop_unproductive(MarkedGrammar& marked) {
  const IndexVector<NonterminalId, bool> productive = rules_that_derive(marked, true);
  for (MarkedRule& rule : marked.rules) {
    std::erase_if(rule.alternatives, [&](const Alternative& alternative) {
      return std::any_of(alternative.begin(), alternative.end(), [&](Element element) {
        return element.is_nonterminal() && !productive[element.nonterminal()];
      });
    });
  }
}

std::vector<NonterminalId> reachable_rules(const MarkedGrammar& marked) {
  IndexVector<NonterminalId, bool> seen(marked.rules.size(), false);
  std::vector<NonterminalId> order{marked.start};
  seen[marked.start] = true;
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Alternative& alternative : marked.rules[order[i]].alternatives) {
      for (const Element element : alternative) {
        if (!element.is_nonterminal() || seen[element.nonterminal()]) continue;
        seen[element.nonterminal()] = true;
        order.push_back(element.nonterminal());
      }
    }
  }
  return order;
}

std::vector<NonterminalId> rules_to_keep(const MarkedGrammar& marked) {
  std::vector<NonterminalId> kept = reachable_rules(marked);
  std::sort(kept.begin(), kept.end());
  return kept;
}

MarkedGrammar only_rules(const MarkedGrammar& marked, const std::vector<NonterminalId>& kept) {
  MarkedGrammar result;
  IndexVector<NonterminalId, NonterminalId> renamed(marked.rules.size());
  for (const NonterminalId id : kept) renamed[id] = result.rules.add(marked.rules[id]);
  result.start = renamed[marked.start];
  for (MarkedRule& rule : result.rules) {
    for (Alternative& alternative : rule.alternatives) {
      for (Element& element : alternative) {
        if (element.is_nonterminal()) element = Element::of(renamed[element.nonterminal()]);
      }
    }
  }
  return result;
}

}  // namespace parsebench
