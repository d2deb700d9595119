#include "engines/peers/spirit_x3/ordered_choice.hpp"

#include <algorithm>
#include <optional>

#include "theory/terminal_set.hpp"

namespace parsebench {
namespace {

using Choices = IndexVector<NonterminalId, std::vector<OrderedAlternative>>;

// Adds `first` to the set of each alternative that the branch can lead to.
void add_first_token(const Decision::Branch& branch, TerminalId first,
                     std::vector<TerminalSet>& chosen_on) {
  if (branch.further.empty()) chosen_on[branch.alternative].insert(first);
  for (const Decision::Branch& next : branch.further) add_first_token(next, first, chosen_on);
}

// The entry set of a rule or alternative holds the next tokens on which it may succeed, read input,
// write output or throw. On any other token it fails cleanly, and X3 tries the next alternative.
class Orderer {
 public:
  Orderer(const TopDownForm& form, std::size_t terminal_count)
      : form_(form),
        none_(terminal_count),
        all_(terminal_count),
        entries_(form.grammar.rules.size()),
        choices_(form.grammar.rules.size()) {
    for (std::size_t t = 0; t < terminal_count; ++t) all_.insert(TerminalId(t));
  }

  Choices choices() && {
    for (const NonterminalId id : form_.grammar.rules.ids()) entry_of(id);
    return std::move(choices_);
  }

 private:
  // The recursion ends because the form has no left recursion.
  const TerminalSet& entry_of(NonterminalId rule) {
    std::optional<TerminalSet>& entry = entries_[rule];
    if (!entry) entry = order(rule);
    return *entry;
  }

  TerminalSet entry_of(std::span<const Element> body) {
    if (body.empty() || body[0].is_mark()) return all_;
    if (body[0].is_nonterminal()) return entry_of(body[0].nonterminal());
    TerminalSet entry = none_;
    entry.insert(body[0].terminal());
    return entry;
  }

  // Orders the rule's alternatives into `choices_`, and returns the rule's entry set.
  TerminalSet order(NonterminalId id) {
    const MarkedRule& rule = form_.grammar.rules[id];
    if (rule.is_guard()) return all_;
    std::vector<TerminalSet> chosen_on(rule.alternatives.size(), none_);
    bool looks_further = false;
    for (const Decision::Branch& branch : form_.decisions[id].branches) {
      add_first_token(branch, branch.terminal, chosen_on);
      looks_further |= !branch.further.empty();
    }

    std::vector<OrderedAlternative> ordered;
    for (const LoopAlternative& alternative : loop_alternatives(form_.grammar, id)) {
      if (!chosen_on[alternative.index].empty()) ordered.push_back({alternative});
    }
    const auto exits = std::find_if_not(ordered.begin(), ordered.end(),
                                        [](const LoopAlternative& one) { return one.repeats; });
    // A loop with no exit never succeeds. An empty list of choices stands for that.
    if (exits == ordered.end()) return all_;
    const bool loops = exits != ordered.begin();
    std::stable_partition(exits, ordered.end(), [this](const LoopAlternative& one) {
      return entry_of(one.body) != all_;
    });

    TerminalSet later = none_;
    TerminalSet entry = none_;
    for (auto one = ordered.rbegin(); one != ordered.rend(); ++one) {
      const TerminalSet own = entry_of(one->body);
      one->needs_predicate = !own.intersection(later).empty();
      entry.unite(one->needs_predicate ? chosen_on[one->index] : own);
      later.unite(chosen_on[one->index]);
    }
    choices_[id] = std::move(ordered);
    // X3 throws if the end of a loop is missing, and a predicate of several tokens can reject a
    // token that is in the entry set. Callers can rely on a clean failure in neither case.
    return loops || looks_further ? all_ : entry;
  }

  const TopDownForm& form_;
  TerminalSet none_;
  TerminalSet all_;
  IndexVector<NonterminalId, std::optional<TerminalSet>> entries_;
  Choices choices_;
};

}  // namespace

Choices ordered_choices(const TopDownForm& form, std::size_t terminal_count) {
  return Orderer(form, terminal_count).choices();
}

}  // namespace parsebench
