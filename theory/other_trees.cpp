// Each node of the excluded tree gets two new nonterminals: `same` derives exactly its subtree, and
// `different` derives every other tree of its symbol. A different tree either has another
// production at its root, or has the same children up to some child that is different.
#include "theory/other_trees.hpp"

#include <optional>

#include "theory/conflict_declarations.hpp"
#include "theory/errors.hpp"

namespace parsebench {

OtherTrees::OtherTrees(const Grammar& source, const ParseTree& excluded)
    : grammar_(without_conflict_declarations(source)) {
  grammar_.productions.clear();
  for (Nonterminal& nonterminal : grammar_.nonterminals) nonterminal.productions.clear();
  for (const Production& p : source.productions) add(p.lhs, p.rhs, p.number);

  std::vector<Symbol> same(excluded.nodes.size());
  std::vector<std::optional<NonterminalId>> different(excluded.nodes.size());
  for (std::size_t i = excluded.nodes.size(); i-- > 0;) {
    const ParseTree::Node& node = excluded.nodes[i];
    same[i] = node.symbol;
    if (node.symbol.is_terminal()) continue;
    const auto add_different = [&](const std::vector<Symbol>& rhs, std::uint32_t number) {
      if (!different[i]) different[i] = add_nonterminal();
      add(*different[i], rhs, number);
    };
    for (const ProductionId id : source.nonterminals[node.symbol.nonterminal()].productions) {
      const Production& other = source.productions[id];
      if (id != node.production) add_different(other.rhs, other.number);
    }
    const Production& used = source.productions[node.production];
    std::vector<Symbol> rhs = used.rhs;
    for (std::size_t k = 0; k < rhs.size(); ++k) {
      if (const auto child = different[node.first_child + k]) {
        rhs[k] = *child;
        add_different(rhs, used.number);
      }
      rhs[k] = same[node.first_child + k];
    }
    same[i] = add_nonterminal();
    add(same[i].nonterminal(), rhs, used.number);
  }
  exist_ = different[0].has_value();
  grammar_.start = different[0].value_or(source.start);
}

NonterminalId OtherTrees::add_nonterminal() {
  return grammar_.nonterminals.add({"tree " + std::to_string(grammar_.nonterminals.size())});
}

void OtherTrees::add(NonterminalId lhs, std::vector<Symbol> rhs, std::uint32_t source_number) {
  if (grammar_.productions.size() == Grammar::kMaxProductions) {
    throw LimitError("the sentence is too long to look for a second tree");
  }
  grammar_.add_production(
      {lhs, std::move(rhs), static_cast<std::uint32_t>(source_numbers_.size())});
  source_numbers_.push_back(static_cast<std::uint16_t>(source_number));
}

std::vector<std::uint16_t> OtherTrees::translate(Reductions reductions) const {
  std::vector<std::uint16_t> translated;
  for (const std::uint16_t number : reductions) translated.push_back(source_numbers_[number]);
  return translated;
}

}  // namespace parsebench
