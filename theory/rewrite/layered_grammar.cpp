// Each rule gets a copy for each set of tokens that can follow it. In a copy, an alternative is
// dropped if its guard rejects all those tokens, and a guard is dropped if it rejects none.
#include "theory/rewrite/layered_grammar.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "theory/rewrite/marked_sets.hpp"
#include "theory/rewrite/rule_copies.hpp"

namespace parsebench {
namespace {

constexpr std::string_view kLayeringTask = "turning precedence into layers";

class LayerBuilder {
 public:
  LayerBuilder(const MarkedGrammar& resolved, const Grammar& source, Layering layering,
               Budget& budget)
      : resolved_(resolved),
        budget_(budget),
        sets_(resolved, source.terminals.size(), budget),
        relevant_(sets_.no_tokens()) {
    TerminalSet operators = sets_.no_tokens();
    for (const MarkedRule& rule : resolved.rules) {
      for (const TerminalId rejected : rule.not_before) relevant_.insert(rejected);
      for (const std::span<const Element> alternative : rule.alternatives) {
        if (!alternative.empty() && alternative.front().is_nonterminal() &&
            resolved.rules[alternative.front().nonterminal()].origin == rule.origin) {
          operators.unite(sets_.of(alternative.subspan(1)).first);
        }
      }
    }
    if (layering == Layering::operators) relevant_ = relevant_.intersection(operators);
  }

  MarkedGrammar copies() {
    TerminalSet end = sets_.no_tokens();
    end.insert(kEndOfInput);
    copy_of(resolved_.start, end);
    return copies_.filled([&](NonterminalId /*origin*/, const Context& context) {
      Alternatives alternatives;
      for (const Alternative& alternative : resolved_.rules[context.first].alternatives) {
        if (auto copy = copy_before(alternative, context.second)) alternatives.push_back(*copy);
      }
      return alternatives;
    });
  }

 private:
  // A rule, and the tokens of `relevant_` that can follow it. `$` stands for all other tokens.
  using Context = std::pair<NonterminalId, TerminalSet>;

  Element copy_of(NonterminalId rule, const TerminalSet& next) {
    return copies_.copy_of(resolved_.rules[rule].origin, {rule, next});
  }

  std::optional<Alternative> copy_before(const Alternative& alternative, TerminalSet next) {
    budget_.spend(8 * alternative.size(), kLayeringTask);
    Alternative backwards;
    for (auto element = alternative.rbegin(); element != alternative.rend(); ++element) {
      if (!element->is_nonterminal()) {
        backwards.push_back(*element);
      } else if (const MarkedRule& rule = resolved_.rules[element->nonterminal()];
                 rule.is_guard()) {
        std::vector<TerminalId> rejected = rule.not_before;
        std::erase_if(rejected, [&](TerminalId token) {
          return !next.contains(relevant_.contains(token) ? token : kEndOfInput);
        });
        if (!rejected.empty()) backwards.push_back(copies_.guard(rule.origin, rejected));
      } else {
        backwards.push_back(copy_of(element->nonterminal(), next));
      }
      const TerminalSet all = sets_.of({&*element, 1}).lookahead(next);
      if (all.empty()) return std::nullopt;
      next = all.intersection(relevant_);
      if (next != all) next.insert(kEndOfInput);
    }
    return Alternative(backwards.rbegin(), backwards.rend());
  }

  const MarkedGrammar& resolved_;
  Budget& budget_;
  MarkedSets sets_;
  TerminalSet relevant_;  // the tokens that are rejected by the guards to be replaced
  RuleCopies<Context> copies_;
};

// If one copy has all the alternatives of a smaller one, it calls that instead: `E -> ... | E_1`.
void chain_layers(MarkedGrammar& marked, Budget& budget) {
  IndexVector<NonterminalId, std::set<Alternative>> whole;
  std::map<NonterminalId, std::vector<NonterminalId>> copies;  // by origin
  for (const NonterminalId id : marked.rules.ids()) {
    const MarkedRule& rule = marked.rules[id];
    whole.add({rule.alternatives.begin(), rule.alternatives.end()});
    if (!rule.is_guard()) copies[rule.origin].push_back(id);
  }
  for (const NonterminalId id : marked.rules.ids()) {
    std::optional<NonterminalId> below;
    for (const NonterminalId other : copies[marked.rules[id].origin]) {
      budget.spend(whole[id].size(), kLayeringTask);
      if (whole[other].size() < whole[id].size() &&
          (!below || whole[other].size() > whole[*below].size()) &&
          std::includes(whole[id].begin(), whole[id].end(), whole[other].begin(),
                        whole[other].end())) {
        below = other;
      }
    }
    if (!below) continue;
    Alternatives& alternatives = marked.rules[id].alternatives;
    std::erase_if(alternatives, [&](const Alternative& a) { return whole[*below].contains(a); });
    alternatives.push_back({Element::of(*below)});
  }
}

}  // namespace

MarkedGrammar layered_grammar(const MarkedGrammar& resolved, const Grammar& source,
                              Layering layering, Budget& budget) {
  MarkedGrammar layers =
      merged_copies(LayerBuilder(resolved, source, layering, budget).copies(), source, budget);
  chain_layers(layers, budget);
  return merged_copies(std::move(layers), source, budget);
}

}  // namespace parsebench
