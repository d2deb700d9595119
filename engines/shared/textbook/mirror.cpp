// Precedence is defined for a parser that reads from the left, and can be mirrored only among
// operators. Take `A -> ... t A` and `A -> A u ...`, which compete for the operand between t and u.
// From the left, the parser compares the first production with the token u. From the right, it
// compares the second production with the token t. So productions and tokens swap precedences, and
// left and right associativity swap too. That is exact if t and u appear next to an A only as its
// operators, and if no other conflict needs resolving.
#include "engines/shared/textbook/mirror.hpp"

#include <algorithm>
#include <optional>

#include "theory/conflict_declarations.hpp"
#include "theory/errors.hpp"
#include "theory/lr/lr_table.hpp"
#include "theory/sets/first_sets.hpp"

namespace parsebench {
namespace {

// The u of `A -> A u ...`.
std::optional<TerminalId> operator_of(const Production& production) {
  const std::vector<Symbol>& rhs = production.rhs;
  if (rhs.size() < 2 || rhs[0] != Symbol(production.lhs) || !rhs[1].is_terminal()) {
    return std::nullopt;
  }
  return rhs[1].terminal();
}

// For each nonterminal A, the tokens u of `A -> A u ...`. The set is empty unless there is also an
// `A -> ... t A`, because otherwise (as in a list) no two productions compete for an operand.
IndexVector<NonterminalId, TerminalSet> operators_of(const Grammar& grammar) {
  IndexVector<NonterminalId, bool> open_right(grammar.nonterminals.size(), false);
  for (const Production& production : mirrored(grammar).productions) {
    if (operator_of(production)) open_right[production.lhs] = true;
  }
  IndexVector<NonterminalId, TerminalSet> operators(grammar.nonterminals.size(),
                                                    TerminalSet(grammar.terminals.size()));
  for (const Production& production : grammar.productions) {
    const std::optional<TerminalId> token = operator_of(production);
    if (token && open_right[production.lhs]) operators[production.lhs].insert(*token);
  }
  return operators;
}

// Whether an operator token can come after `nonterminal` in another role than as its operator.
bool has_other_roles(const Grammar& grammar, NonterminalId nonterminal) {
  const auto operators = operators_of(grammar);
  TerminalSet all(grammar.terminals.size());
  for (const TerminalSet& set : operators) all.unite(set);

  Grammar others = grammar;
  for (const ProductionId id : grammar.nonterminals[nonterminal].productions) {
    std::vector<Symbol>& rhs = others.productions[id].rhs;
    if (operator_of(grammar.productions[id])) rhs.erase(rhs.begin());
  }
  const FirstSets sets(grammar);
  TerminalSet adjacent(grammar.terminals.size());
  for (const Production& production : others.productions) {
    for (std::size_t i = 0; i < production.rhs.size(); ++i) {
      if (production.rhs[i] != Symbol(nonterminal)) continue;
      sets.add_first_of(std::span(production.rhs).subspan(i + 1), adjacent);
    }
  }
  return !adjacent.intersection(all).empty() ||
         !follow_sets(others, sets)[nonterminal].intersection(operators[nonterminal]).empty();
}

// The nonterminals whose precedence has an exact mirror image.
IndexVector<NonterminalId, bool> mirrorable_nonterminals(const Grammar& grammar, Budget& budget) {
  const Grammar mirror = mirrored(grammar);
  const auto operators = operators_of(grammar);
  IndexVector<NonterminalId, bool> mirrorable(grammar.nonterminals.size(), false);
  for (const NonterminalId id : grammar.nonterminals.ids()) {
    if (operators[id].empty()) continue;
    budget.spend(100 * (grammar.productions.size() + grammar.terminals.size()),
                 "mirroring precedence");
    mirrorable[id] = !has_other_roles(grammar, id) && !has_other_roles(mirror, id);
  }
  return mirrorable;
}

std::optional<Precedence> swap_associativity(std::optional<Precedence> precedence) {
  if (precedence && precedence->associativity == Associativity::left) {
    precedence->associativity = Associativity::right;
  } else if (precedence && precedence->associativity == Associativity::right) {
    precedence->associativity = Associativity::left;
  }
  return precedence;
}

std::optional<std::uint32_t> level_of(const std::optional<Precedence>& precedence) {
  return precedence ? std::optional(precedence->level) : std::nullopt;
}

[[noreturn]] void refuse(const std::string& reason) {
  throw NotApplicable(
      "this engine reads from the right and cannot follow the grammar's precedence or %greedy: " +
      reason);
}

}  // namespace

Grammar resolved_mirror(const Grammar& grammar, Budget budget) {
  if (!has_conflict_declarations(grammar) &&
      std::none_of(grammar.productions.begin(), grammar.productions.end(),
                   [](const Production& p) { return p.precedence.has_value(); })) {
    return mirrored(grammar);
  }
  // `forward` keeps only the declarations that are mirrored, to check that those are enough.
  Grammar forward = without_conflict_declarations(grammar);
  Grammar mirror = mirrored(forward);
  const auto mirrorable = mirrorable_nonterminals(forward, budget);
  IndexVector<TerminalId, bool> assigned(grammar.terminals.size(), false);
  for (const ProductionId id : grammar.productions.ids()) {
    const Production& production = grammar.productions[id];
    if (!mirrorable[production.lhs]) continue;
    if (const auto token = operator_of(production)) {
      forward.terminals[*token].precedence = grammar.terminals[*token].precedence;
      mirror.productions[id].precedence = swap_associativity(grammar.terminals[*token].precedence);
    }
    if (const auto token = operator_of(mirror.productions[id])) {
      std::optional<Precedence>& image = mirror.terminals[*token].precedence;
      if (assigned[*token] && level_of(image) != level_of(production.precedence)) {
        refuse(quote_if_needed(grammar.name_of(*token)) + " would need two precedences");
      }
      assigned[*token] = true;
      image = swap_associativity(production.precedence);
      forward.productions[id].precedence = production.precedence;
    }
  }
  try {
    build_lr_table(forward, LrKind::lr1, budget);
  } catch (const NotApplicable& conflict) {
    refuse(std::string("this conflict would remain: ") + conflict.what());
  }
  return mirror;
}

ReductionUnmirror::ReductionUnmirror(const Grammar& grammar)
    : subtrees_(grammar.productions.back().number + 1) {
  for (const Production& production : grammar.productions) {
    for (const Symbol symbol : production.rhs) {
      if (symbol.is_nonterminal()) ++subtrees_[production.number];
    }
  }
}

void ReductionUnmirror::apply(std::span<Reduction> reductions) const {
  struct Open {
    Reduction production;
    std::uint32_t missing;  // subtrees still to come
  };
  // Reversed, the list is in pre-order. A node is written after it is read, so one array will do.
  std::reverse(reductions.begin(), reductions.end());
  Open* top = stack_.as<Open>();
  *top = {0, 2};  // a sentinel: only the root counts against it, so it is never popped
  Reduction* out = reductions.data();
  for (const Reduction production : reductions) {
    *++top = {production, subtrees_[production]};
    while (top->missing == 0) {
      *out++ = top->production;
      --(--top)->missing;
    }
  }
}

}  // namespace parsebench
