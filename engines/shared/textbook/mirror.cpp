// Precedence resolves conflicts of a parser that reads from the left, so in general it has no
// mirror image. Among operators it has. Call `A -> ... t A` open to the right and `A -> A u ...`
// open to the left. Comparing the first production with the token u decides which of the two takes
// an operand that lies between them. A parser that comes from the right faces the same choice as
// one between the second production and the token t. So productions and tokens trade precedences,
// and left and right associativity trade places. That is exact if those tokens stand next to an A
// as its operators only, and if no other conflict needs resolving.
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

// For each nonterminal, the operators that follow it. One that is not open on both sides, such as
// a list, has no choice to make and gets none.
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
IndexVector<NonterminalId, bool> pure_expressions(const Grammar& grammar, Budget& budget) {
  const Grammar mirror = mirrored(grammar);
  const auto operators = operators_of(grammar);
  IndexVector<NonterminalId, bool> pure(grammar.nonterminals.size(), false);
  for (const NonterminalId id : grammar.nonterminals.ids()) {
    if (operators[id].empty()) continue;
    budget.spend(100 * (grammar.productions.size() + grammar.terminals.size()),
                 "mirroring precedence");
    pure[id] = !has_other_roles(grammar, id) && !has_other_roles(mirror, id);
  }
  return pure;
}

std::optional<Precedence> turned(std::optional<Precedence> precedence) {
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
  throw NotApplicable("precedence and %greedy are defined for reading from the left, and " +
                      reason);
}

}  // namespace

Grammar resolved_mirror(const Grammar& grammar, Budget budget) {
  if (!has_conflict_declarations(grammar) &&
      std::none_of(grammar.productions.begin(), grammar.productions.end(),
                   [](const Production& p) { return p.precedence.has_value(); })) {
    return mirrored(grammar);
  }
  // `forward` keeps only the declarations that `mirror` gets the image of.
  Grammar forward = without_conflict_declarations(grammar);
  Grammar mirror = mirrored(forward);
  const auto pure = pure_expressions(forward, budget);
  IndexVector<TerminalId, bool> assigned(grammar.terminals.size(), false);
  for (const ProductionId id : grammar.productions.ids()) {
    const Production& production = grammar.productions[id];
    if (!pure[production.lhs]) continue;
    if (const auto token = operator_of(production)) {
      forward.terminals[*token].precedence = grammar.terminals[*token].precedence;
      mirror.productions[id].precedence = turned(grammar.terminals[*token].precedence);
    }
    if (const auto token = operator_of(mirror.productions[id])) {
      std::optional<Precedence>& image = mirror.terminals[*token].precedence;
      if (assigned[*token] && level_of(image) != level_of(production.precedence)) {
        refuse("seen from the right, " + quote_if_needed(grammar.name_of(*token)) +
               " has two precedences");
      }
      assigned[*token] = true;
      image = turned(production.precedence);
      forward.productions[id].precedence = production.precedence;
    }
  }
  try {
    build_lr_table(forward, LrKind::lr1, budget);
  } catch (const NotApplicable& conflict) {
    refuse(std::string("no mirror image of them resolves this: ") + conflict.what());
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
  *top = {0, 2};  // the root finishes one of these, so this entry stays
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
