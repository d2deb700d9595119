#include "theory/read/antlr/operators.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "theory/budget.hpp"
#include "theory/sets/first_sets.hpp"

namespace parsebench::antlr {
namespace {

constexpr std::string_view kTask = "ordering the operators of left-recursive rules";

class OperatorOrder {
 public:
  OperatorOrder(Grammar& grammar, const Tree& tree)
      : grammar_(grammar),
        sets_(grammar),
        nodes_(grammar.terminals.size() + grammar.productions.size()) {
    std::uint32_t number = 0;
    for (const Rule& rule : tree.parser_rules) {
      for (const Alternative& alternative : rule.alternatives) {
        ++number;
        const std::vector<Node>& parts = alternative.sequence.parts;
        if (alternative.is_right_associative) right_associative_.insert(number);
        if (!parts.empty() && parts.back().kind == Node::Kind::choice) {
          ends_in_group_.insert(number);
        }
      }
    }
  }

  void add_rule(NonterminalId rule) {
    const std::vector<ProductionId>& productions = grammar_.nonterminals[rule].productions;
    for (const ProductionId left_recursive : productions) {
      const std::vector<Symbol>& rhs = grammar_.productions[left_recursive].rhs;
      if (rhs.empty() || rhs[0] != rule) continue;
      TerminalSet operators(grammar_.terminals.size());
      sets_.add_first_of(std::span(rhs).subspan(1), operators);
      const bool groups_right =
          right_associative_.contains(grammar_.productions[left_recursive].number);
      for (const TerminalId terminal : operators.members()) {
        budget_.spend(productions.size(), kTask);
        ++nodes_[terminal.value].alternatives;
        for (const ProductionId right_recursive : productions) {
          const std::vector<Symbol>& ending = grammar_.productions[right_recursive].rhs;
          if (ending.size() < 2 || ending.back() != rule) continue;
          const std::size_t reduce = grammar_.terminals.size() + right_recursive.value;
          // In `e ('+' e)` ANTLR does not treat the last e as an operand, so it always shifts.
          const bool shifts = left_recursive < right_recursive ||
                              (left_recursive == right_recursive && groups_right) ||
                              ends_in_group_.contains(grammar_.productions[right_recursive].number);
          add_constraint(shifts ? reduce : terminal.value, shifts ? terminal.value : reduce);
        }
      }
    }
  }

  std::vector<TerminalId> assign() {
    std::vector<std::size_t> layer;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].looser == 0 && !nodes_[node].tighter.empty()) layer.push_back(node);
    }
    std::vector<TerminalId> unresolved;
    for (std::uint32_t level = 1;; ++level) {
      for (const std::size_t node : layer) precedence(node) = {level, Associativity::unspecified};
      if (layer.empty()) {
        // Every cycle has a terminal that begins several alternatives.
        budget_.spend(grammar_.terminals.size(), kTask);
        const auto end = nodes_.begin() + static_cast<std::ptrdiff_t>(grammar_.terminals.size());
        const auto stuck = std::find_if(nodes_.begin(), end, [](const Vertex& node) {
          return node.looser > 0 && node.alternatives > 1;
        });
        if (stuck == end) return unresolved;
        stuck->looser = 0;
        layer.push_back(unresolved.emplace_back(stuck - nodes_.begin()).value);
      }
      for (const std::size_t node : std::exchange(layer, {})) {
        for (const std::size_t next : nodes_[node].tighter) {
          if (nodes_[next].looser > 0 && --nodes_[next].looser == 0) layer.push_back(next);
        }
      }
    }
  }

 private:
  struct Vertex {
    std::vector<std::uint32_t> tighter;
    std::size_t looser = 0;  // how many looser vertices have no level yet
    std::size_t alternatives = 0;
  };

  void add_constraint(std::size_t looser, std::size_t tighter) {
    nodes_[looser].tighter.push_back(tighter);
    ++nodes_[tighter].looser;
  }

  std::optional<Precedence>& precedence(std::size_t node) {
    const std::size_t terminals = grammar_.terminals.size();
    return node < terminals ? grammar_.terminals[TerminalId(node)].precedence
                            : grammar_.productions[ProductionId(node - terminals)].precedence;
  }

  Grammar& grammar_;
  const FirstSets sets_;
  std::vector<Vertex> nodes_;                  // the terminals, then the productions
  std::set<std::uint32_t> right_associative_;  // production numbers
  std::set<std::uint32_t> ends_in_group_;
  Budget budget_;
};

}  // namespace

std::vector<TerminalId> assign_precedence(Grammar& grammar, const Tree& tree) {
  OperatorOrder order(grammar, tree);
  for (const NonterminalId id : grammar.nonterminals.ids()) {
    if (grammar.nonterminals[id].ebnf_text.empty()) order.add_rule(id);
  }
  return order.assign();
}

}  // namespace parsebench::antlr
