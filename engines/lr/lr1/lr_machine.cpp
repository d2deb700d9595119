#include "engines/lr/lr1/lr_machine.hpp"

#include <algorithm>
#include <optional>

namespace parsebench {
namespace {

using Kind = LrAction::Kind;

// The default reduction of a state that has no other action. It needs no lookahead: if the next
// token is wrong, no later state shifts it, so the error is still found at that token.
std::optional<ProductionId> default_reduction(const IndexVector<TerminalId, LrAction>& actions) {
  std::optional<ProductionId> sole;
  for (const LrAction action : actions) {
    if (action.kind == Kind::error) continue;
    if (action.kind != Kind::reduce || (sole && *sole != action.production())) return std::nullopt;
    sole = action.production();
  }
  return sole;
}

class LrMachine final : public StackMachine {
 public:
  LrMachine(const Grammar& grammar, const LrTable& table, SharedRules shared)
      : grammar_(grammar),
        table_(table),
        shared_(std::move(shared)),
        unit_rules_(grammar.nonterminals.size(), StackSymbol::UnitRule::inner) {
    for (const auto& row : table.actions) default_reductions_.push_back(default_reduction(row));
    for (const Production& production : grammar.productions) {
      if (production.rhs.size() == 1 && production.rhs[0].is_terminal()) {
        unit_rules_[production.lhs] = StackSymbol::UnitRule::operand;
      }
    }
  }

  std::vector<StackSymbol> symbols() const override {
    std::vector<StackSymbol> symbols(table_.actions.size());
    for (const StateId state : table_.actions.ids()) {
      std::vector<std::uint32_t>& above = symbols[state.value].above;
      for (const LrAction action : table_.actions[state]) {
        if (action.kind == Kind::shift) above.push_back(action.value);
      }
      for (const auto [lhs, target] : table_.gotos[state].entries) {
        above.push_back(target.value);
        for (const ProductionId production : grammar_.nonterminals[lhs].productions) {
          describe_states_along(grammar_.productions[production].rhs, state, symbols);
        }
      }
    }
    // The start state counts as part of `S' -> S .`, so that accepting pushes no frame.
    StackSymbol& accepting = symbols[table_.gotos[StateId()][grammar_.start].value];
    accepting.rule_depth = std::max(accepting.rule_depth, 2U);
    return symbols;
  }

  std::uint32_t bottom() const override { return 0; }

  void read(Run& run, TerminalId token, Budget& budget) const override {
    while (run.end == Run::End::paused && !run.consumed) {
      const LrAction action = table_.actions[StateId(run.stack.back())][token];
      if (action.kind == Kind::reduce) {
        reduce(run, action.production(), budget);
      } else if (action.kind == Kind::shift) {
        const auto saved = shared_.saved_by_shift.find({StateId(run.stack.back()), token});
        if (saved != shared_.saved_by_shift.end()) run.saved = saved->second;
        run.stack.push_back(action.value);
        run.consumed = true;
        make_default_reductions(run, budget);
      } else {
        run.end = action.kind == Kind::accept ? Run::End::accept : Run::End::error;
      }
    }
  }

  void resume(Run& run, std::uint64_t unfinished, Budget& budget) const override {
    pop_and_goto(run, unfinished >> 32, NonterminalId(unfinished & UINT32_MAX));
    make_default_reductions(run, budget);
  }

 private:
  // Follows `rhs` through the automaton from `state`, and describes each state that it reaches.
  void describe_states_along(const std::vector<Symbol>& rhs, StateId state,
                             std::vector<StackSymbol>& symbols) const {
    const auto last_terminal =
        std::find_if(rhs.rbegin(), rhs.rend(), [](Symbol s) { return s.is_terminal(); });
    const auto terminals_end = static_cast<std::size_t>(rhs.rend() - last_terminal);
    for (std::uint32_t dot = 1; dot <= rhs.size(); ++dot) {
      const Symbol passed = rhs[dot - 1];
      if (passed.is_terminal()) {
        const LrAction action = table_.actions[state][passed.terminal()];
        if (action.kind != Kind::shift) return;  // precedence took the shift away
        state = action.state();
      } else {
        state = table_.gotos[state][passed.nonterminal()];
      }
      StackSymbol& symbol = symbols[state.value];
      symbol.rule_depth = std::max(symbol.rule_depth, dot);
      symbol.after_terminal |= passed.is_terminal();
      if (rhs.size() == 1 && passed.is_nonterminal())
        symbol.unit_rule = unit_rules_[passed.nonterminal()];
      symbol.bracket |= passed.is_terminal() && dot < terminals_end && rhs[dot].is_nonterminal();
    }
  }

  void make_default_reductions(Run& run, Budget& budget) const {
    while (run.end == Run::End::paused) {
      const auto& sole = default_reductions_[StateId(run.stack.back())];
      if (!sole) return;
      reduce(run, *sole, budget);
    }
  }

  void reduce(Run& run, ProductionId id, Budget& budget) const {
    budget.spend(1, "precomputing chains of reductions");
    const Production& production = grammar_.productions[id];
    run.output.push_back(shared_.representatives.contains(id)
                             ? SharedRules::kSavedNumber
                             : static_cast<Reduction>(production.number));
    pop_and_goto(run, production.rhs.size(), production.lhs);
  }

  // Pops `count` states and takes the GOTO on `lhs`. If that empties the known part of the stack,
  // `unfinished` gets the number of states left to pop (upper half) and `lhs` (lower half).
  void pop_and_goto(Run& run, std::uint64_t count, NonterminalId lhs) const {
    if (count >= run.stack.size()) {
      run.end = Run::End::underflow;
      run.unfinished = (count - run.stack.size()) << 32 | lhs.value;
      return;
    }
    run.stack.resize(run.stack.size() - count);
    run.stack.push_back(table_.gotos[StateId(run.stack.back())][lhs].value);
  }

  const Grammar& grammar_;
  const LrTable& table_;
  SharedRules shared_;
  IndexVector<NonterminalId, StackSymbol::UnitRule> unit_rules_;
  IndexVector<StateId, std::optional<ProductionId>> default_reductions_;
};

}  // namespace

std::unique_ptr<StackMachine> lr_machine(const Grammar& grammar, const LrTable& table,
                                         SharedRules shared) {
  return std::make_unique<LrMachine>(grammar, table, std::move(shared));
}

}  // namespace parsebench
