#include "theory/ll/loop_form.hpp"

#include <algorithm>
#include <map>

namespace parsebench {
namespace {

using Sequence = std::vector<Symbol>;

class LoopFormBuilder {
 public:
  LoopFormBuilder(const Grammar& source, Direction direction)
      : source_(source), direction_(direction), ids_(source.nonterminals.size()) {}

  Grammar build() {
    form_.name = source_.name;
    form_.path = source_.path;
    form_.terminals = source_.terminals;
    form_.greedy = source_.greedy;
    for (const NonterminalId id : source_.nonterminals.ids()) {
      const Nonterminal& own = source_.nonterminals[id];
      if (own.ebnf_text.empty()) ids_[id] = form_.nonterminals.add({own.name, {}, own.location});
    }
    form_.start = ids_[source_.start];
    for (const Production& production : source_.productions) {
      if (is_group(production.lhs)) continue;
      owner_ = ids_[production.lhs];
      location_ = production.location;
      form_.add_production({owner_, copy(production.rhs), production.number, {}, location_});
    }
    for (Production& production : group_productions_) {
      production.number = form_.productions.back().number + 1;
      form_.add_production(std::move(production));
    }
    return std::move(form_);
  }

 private:
  bool is_group(NonterminalId id) const { return !source_.nonterminals[id].ebnf_text.empty(); }

  Sequence copy(Sequence symbols) {
    for (Symbol& symbol : symbols) {
      if (symbol.is_terminal()) continue;
      const NonterminalId id = symbol.nonterminal();
      symbol = is_group(id) ? copy_group(id) : ids_[id];
    }
    if (direction_ == Direction::from_right) std::reverse(symbols.begin(), symbols.end());
    return symbols;
  }

  NonterminalId declare(const std::string& name, const std::string& text) {
    return form_.nonterminals.add({name, {}, location_, text, owner_});
  }

  // The group is stored as `H -> H α | β`. Each α is repeated, and each β comes first.
  NonterminalId copy_group(NonterminalId id) {
    const Nonterminal& group = source_.nonterminals[id];
    const NonterminalId head = declare(group.name, group.ebnf_text);
    std::vector<Sequence> repeated;
    std::vector<Sequence> first;
    std::map<Sequence, Sequence> copies;  // `x+` has x on both sides, but it was written once
    for (const ProductionId production : group.productions) {
      const Sequence& rhs = source_.productions[production].rhs;
      const bool repeats = !rhs.empty() && rhs[0] == Symbol(id);
      const Sequence body(rhs.begin() + (repeats ? 1 : 0), rhs.end());
      const auto [entry, is_new] = copies.try_emplace(body);
      if (is_new) entry->second = copy(body);
      (repeats ? repeated : first).push_back(entry->second);
    }

    const auto add = [this](NonterminalId lhs, std::vector<Sequence>& bodies, const Sequence& end) {
      for (Sequence& body : bodies) {
        body.insert(body.end(), end.begin(), end.end());
        group_productions_.push_back({lhs, std::move(body), 0, {}, location_});
      }
    };
    if (repeated.empty()) {
      add(head, first, {});
      return head;
    }
    NonterminalId loop = head;
    if (first != std::vector<Sequence>(1)) {
      const std::string& text = group.ebnf_text;
      loop = declare(group.name + "'", text.substr(0, text.size() - 1) + "*");
      add(head, first, {loop});
    }
    add(loop, repeated, {loop});
    group_productions_.push_back({loop, {}, 0, {}, location_});
    return head;
  }

  const Grammar& source_;
  Direction direction_;
  Grammar form_;
  IndexVector<NonterminalId, NonterminalId> ids_;  // of the user's nonterminals in `form_`
  std::vector<Production> group_productions_;
  NonterminalId owner_;  // of the production being copied
  Location location_;
};

}  // namespace

Grammar loop_form(const Grammar& grammar, Direction direction) {
  return LoopFormBuilder(grammar, direction).build();
}

}  // namespace parsebench
