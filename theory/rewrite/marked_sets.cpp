#include "theory/rewrite/marked_sets.hpp"

#include "theory/rewrite/marked_rules.hpp"

namespace parsebench {

TerminalSet Opening::lookahead(const TerminalSet& after) const {
  TerminalSet tokens = empty_before.intersection(after);
  tokens.unite(first);
  return tokens;
}

MarkedSets::MarkedSets(const MarkedGrammar& marked, std::size_t terminal_count, Budget& budget)
    : budget_(budget),
      none_(terminal_count),
      all_(terminal_count),
      rules_(reachable_rules(marked)),
      follow_(marked.rules.size(), none_) {
  for (std::size_t t = 0; t < terminal_count; ++t) all_.insert(TerminalId(t));
  openings_.assign(marked.rules.size(), {none_, none_});

  for (bool changed = true; changed;) {
    changed = false;
    for (auto id = rules_.rbegin(); id != rules_.rend(); ++id) {
      changed |= grow(openings_[*id], marked.rules[*id]);
    }
  }
  follow_[marked.start].insert(kEndOfInput);
  for (bool changed = true; changed;) {
    changed = false;
    for (const NonterminalId id : rules_) {
      for (const Alternative& alternative : marked.rules[id].alternatives) {
        changed |= spread_follow(id, alternative);
      }
    }
  }
}

void MarkedSets::spend(std::size_t set_operations) const {
  budget_.spend(set_operations * (1 + none_.words().size() / 16), "rewriting the grammar");
}

Opening MarkedSets::of(std::span<const Element> elements) const {
  Opening opening{none_, all_};
  for (const Element element : elements) {
    spend(3);
    if (element.is_terminal()) {
      if (opening.empty_before.contains(element.terminal())) {
        opening.first.insert(element.terminal());
      }
      opening.empty_before = none_;
    } else if (element.is_nonterminal()) {
      const Opening& next = openings_[element.nonterminal()];
      opening.first.unite(opening.empty_before.intersection(next.first));
      opening.empty_before = opening.empty_before.intersection(next.empty_before);
    }
    if (opening.empty_before.empty()) break;
  }
  return opening;
}

void MarkedSets::add_rule(const MarkedRule& rule) {
  Opening opening{none_, none_};
  grow(opening, rule);
  openings_.add(std::move(opening));
  follow_.add(none_);
}

bool MarkedSets::grow(Opening& opening, const MarkedRule& rule) const {
  bool grew = false;
  for (const Alternative& alternative : rule.alternatives) {
    Opening part = of(alternative);
    for (const TerminalId rejected : rule.not_before) part.empty_before.erase(rejected);
    grew |= opening.first.unite(part.first);
    grew |= opening.empty_before.unite(part.empty_before);
  }
  return grew;
}

bool MarkedSets::spread_follow(NonterminalId rule, const Alternative& alternative) {
  bool grew = false;
  spend(1 + 2 * alternative.size());
  TerminalSet after = follow_[rule];
  for (auto element = alternative.rbegin(); element != alternative.rend(); ++element) {
    if (element->is_terminal()) {
      after = none_;
      after.insert(element->terminal());
    } else if (element->is_nonterminal()) {
      grew |= follow_[element->nonterminal()].unite(after);
      after = openings_[element->nonterminal()].lookahead(after);
    }
  }
  return grew;
}

}  // namespace parsebench
