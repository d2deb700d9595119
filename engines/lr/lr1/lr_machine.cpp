#include "engines/lr/lr1/lr_machine.hpp"

#include <algorithm>
#include <optional>

namespace parsebench {
namespace {

using Kind = LrAction::Kind;

// The reduction of a state that has no other action. It can be made without looking at the next
// token: if that token is wrong, no later state shifts it, so the error stays where it is.
std::optional<ProductionId> sole_reduction(const IndexVector<TerminalId, LrAction>& actions) {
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
        links_(grammar.nonterminals.size(), StackSymbol::Link::inner) {
    for (const auto& actions : table.actions) sole_reductions_.push_back(sole_reduction(actions));
    for (const Production& production : grammar.productions) {
      if (production.rhs.size() == 1 && production.rhs[0].is_terminal()) {
        links_[production.lhs] = StackSymbol::Link::operand;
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
    // The added rule S' -> S holds the start state too, so nothing is pushed when it accepts.
    StackSymbol& accepting = symbols[table_.gotos[StateId()][grammar_.start].value];
    accepting.phrase = std::max(accepting.phrase, 2U);
    return symbols;
  }

  std::uint32_t bottom() const override { return 0; }

  void read(Run& run, TerminalId token, Budget& budget) const override {
    while (run.end == Run::End::paused && !run.consumed) {
      const LrAction action = table_.actions[StateId(run.stack.back())][token];
      if (action.kind == Kind::reduce) {
        reduce(run, action.production(), budget);
      } else if (action.kind == Kind::shift) {
        const auto held = shared_.held.find({StateId(run.stack.back()), token});
        if (held != shared_.held.end()) run.held = held->second;
        run.stack.push_back(action.value);
        run.consumed = true;
        make_sole_reductions(run, budget);
      } else {
        run.end = action.kind == Kind::accept ? Run::End::accept : Run::End::error;
      }
    }
  }

  void resume(Run& run, std::uint64_t unfinished, Budget& budget) const override {
    pop_and_go(run, unfinished >> 32, NonterminalId(unfinished & UINT32_MAX));
    make_sole_reductions(run, budget);
  }

 private:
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
      symbol.phrase = std::max(symbol.phrase, dot);
      symbol.after_terminal |= passed.is_terminal();
      if (rhs.size() == 1 && passed.is_nonterminal()) symbol.link = links_[passed.nonterminal()];
      symbol.bracket |= passed.is_terminal() && dot < terminals_end && rhs[dot].is_nonterminal();
    }
  }

  void make_sole_reductions(Run& run, Budget& budget) const {
    while (run.end == Run::End::paused) {
      const auto& sole = sole_reductions_[StateId(run.stack.back())];
      if (!sole) return;
      reduce(run, *sole, budget);
    }
  }

  void reduce(Run& run, ProductionId id, Budget& budget) const {
    budget.spend(1, "working out chains of reductions");
    const Production& production = grammar_.productions[id];
    run.output.push_back(shared_.leaders.contains(id) ? SharedRules::kHeld
                                                      : static_cast<Reduction>(production.number));
    pop_and_go(run, production.rhs.size(), production.lhs);
  }

  void pop_and_go(Run& run, std::uint64_t count, NonterminalId lhs) const {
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
  IndexVector<NonterminalId, StackSymbol::Link> links_;
  IndexVector<StateId, std::optional<ProductionId>> sole_reductions_;
};

}  // namespace

std::unique_ptr<StackMachine> lr_machine(const Grammar& grammar, const LrTable& table,
                                         SharedRules shared) {
  return std::make_unique<LrMachine>(grammar, table, std::move(shared));
}

}  // namespace parsebench
