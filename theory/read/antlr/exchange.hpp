// Proves that a shift/reduce conflict can be resolved one way without losing a sentence.
//
// ANTLR chooses only between parses that both succeed. Precedence and %greedy choose on one token,
// and so lose sentences where a conflict comes from too little lookahead. A choice is safe if every
// parse that goes the other way can be turned into one that goes this way. The proofs are not
// complete: some safe choices are not recognised.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "theory/lr/automaton.hpp"
#include "theory/sets/first_sets.hpp"

namespace parsebench::antlr {

// Every function throws LimitError once the budget is used up.
class Exchange {
 public:
  struct Verdict {
    // Where a parse that the choice forbids may need the terminal. None if the choice is safe.
    std::optional<ProductionId> rival{};
    // An alternative whose place in its rule makes ANTLR reduce where both ways succeed.
    std::optional<ProductionId> preferred{};
  };

  Exchange(const Grammar& grammar, Budget budget);

  // Safe if the terminal can come after the reduction only to begin a tail, like `else s` or
  // `+ e`, that an outer construct can do without and the inner one can take.
  Verdict of_shifting(const LrState& state, ProductionId reduction, TerminalId terminal);

  // Safe if the symbol on top of the stack can only be the last operand of some `e -> ... e` that
  // precedence reduces, since an operator after that operand can go after the whole instead.
  Verdict of_reducing(const LrState& state, ProductionId reduction, TerminalId terminal);

 private:
  using Symbols = std::span<const Symbol>;

  std::vector<LrItem> uses_after(const LrState& state, ProductionId reduction);
  bool moves_inward(LrItem place, ProductionId reduction, std::optional<Symbol> last,
                    Verdict& verdict);
  std::optional<ProductionId> find(NonterminalId top, Symbols head, Symbols tail = {});
  std::optional<ProductionId> unit_above(NonterminalId rule) const;
  std::vector<ProductionId> choices_to(ProductionId production);
  void spend(std::size_t steps) { budget_.spend(steps, "judging conflicts"); }

  const Grammar& grammar_;
  const FirstSets sets_;
  Budget budget_;
  IndexVector<NonterminalId, std::vector<LrItem>> uses_;  // with the dot after the nonterminal
  // A rule used only as a whole alternative of another is part of that one, its top.
  IndexVector<NonterminalId, NonterminalId> tops_;
  std::map<std::pair<NonterminalId, std::vector<Symbol>>, ProductionId> alternatives_;  // by top
};

}  // namespace parsebench::antlr
