#include "engines/general/earley/dotted_rules.hpp"

#include <algorithm>

#include "theory/rewrite/draft.hpp"
#include "theory/rewrite/marked_sets.hpp"
#include "theory/rewrite/resolved_grammar.hpp"

namespace parsebench::earley {
namespace {

bool only_marks(const Alternative& alternative) {
  return std::all_of(alternative.begin(), alternative.end(),
                     [](Element element) { return element.is_mark(); });
}

// In `S -> a S N`, where N derives only ε, replaces N by its output marks. Leo's shortcut then sees
// that the production is right-recursive.
void inline_empty_endings(MarkedGrammar& marked, Budget& budget) {
  for (bool changed = true; changed;) {
    changed = false;
    for (MarkedRule& rule : marked.rules) {
      for (Alternative& alternative : rule.alternatives) {
        budget.spend(alternative.size(), "preparing the grammar for Earley's algorithm");
        const auto last = std::find_if(alternative.rbegin(), alternative.rend(),
                                       [](Element element) { return !element.is_mark(); });
        if (last == alternative.rend() || !last->is_nonterminal()) continue;
        const MarkedRule& ending = marked.rules[last->nonterminal()];
        if (ending.is_guard() || ending.alternatives.size() != 1 ||
            !only_marks(ending.alternatives.front())) {
          continue;
        }
        const std::size_t position = alternative.rend() - last - 1;
        alternative = substituted(alternative, position, ending.alternatives).front();
        changed = true;
      }
    }
  }
}

}  // namespace

DottedRules::DottedRules(const Language& language)
    : terminal_count(language.grammar.terminals.size()) {
  Budget budget = language.budget;
  MarkedGrammar marked = resolved_grammar(language.grammar, budget);
  inline_empty_endings(marked, budget);
  const MarkedSets sets(marked, terminal_count, budget);

  TerminalSet end = sets.no_tokens();
  end.insert(kEndOfInput);
  dots.push_back({Dot::Next::nonterminal, false, marked.start, {}, sets.all_tokens()});
  dots.push_back({Dot::Next::terminal, false, {}, {}, end});

  starts.resize(marked.rules.size());
  for (const NonterminalId id : sets.rules()) {
    if (marked.rules[id].is_guard()) continue;
    for (const Alternative& alternative : marked.rules[id].alternatives) {
      starts[id].push_back(dots.size());
      std::vector<TerminalSet> lookaheads(alternative.size() + 1, sets.follow(id));
      for (std::size_t i = alternative.size(); i-- > 0;) {
        lookaheads[i] = sets.of({&alternative[i], 1}).lookahead(lookaheads[i + 1]);
      }
      Dot last{Dot::Next::end, false, {}, id};
      for (std::size_t i = 0; i < alternative.size(); ++i) {
        const Element element = alternative[i];
        const TerminalSet& lookahead = lookaheads[i];
        if (element.is_terminal()) {
          dots.push_back({Dot::Next::terminal, false, {}, id, lookahead});
        } else if (element.is_nonterminal() && !marked.rules[element.nonterminal()].is_guard()) {
          dots.push_back({Dot::Next::nonterminal, false, element.nonterminal(), id, lookahead});
        } else {
          if (!last.guarded && last.output.empty()) last.lookahead = lookahead;
          last.guarded |= !element.is_mark();
          if (element.is_mark()) last.output.push_back(element.value);
        }
      }
      dots.push_back(std::move(last));
    }
  }
}

}  // namespace parsebench::earley
