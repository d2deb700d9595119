// Items are numbered so that moving the dot adds one. A state is identified by its sorted kernel.
#include "theory/lr/lr0.hpp"

#include <algorithm>
#include <bit>

#include "theory/support/interner.hpp"

namespace parsebench {
namespace {

class Lr0Builder {
 public:
  Lr0Builder(const Grammar& grammar, Budget budget)
      : grammar_(grammar),
        budget_(budget),
        predictions_(grammar.nonterminals.size()),
        predicted_in_(grammar.nonterminals.size(), StateId(UINT32_MAX)),
        moved_(2 * std::max(grammar.terminals.size(), grammar.nonterminals.size())),
        targets_(moved_.size()),
        present_(moved_.size() / 64 + 1) {
    number_items(kStartProduction);
    for (const ProductionId id : grammar.productions.ids()) {
      predictions_[grammar.productions[id].lhs].push_back(items_.size());
      number_items(id);
    }
    state_of_lone_item_.resize(items_.size());
  }

  LrAutomaton build() {
    kernels_.intern({{0}});
    LrAutomaton automaton;
    for (std::size_t i = 0; i < kernels_.size(); ++i) automaton.states.add(expand(StateId(i)));
    return automaton;
  }

 private:
  void number_items(ProductionId production) {
    for (LrItem item{production, 0};; ++item.dot) {
      items_.push_back(item);
      next_.push_back(next_symbol(grammar_, item));
      if (!next_.back()) return;
    }
  }

  LrState expand(StateId id) {
    LrState state;
    const Interner::Sequence kernel = kernels_[id.value];
    for (const std::uint32_t item : kernel) state.kernel.push_back(items_[item]);
    closure_.assign(kernel.begin(), kernel.end());
    symbols_.clear();
    for (std::size_t i = 0; i < closure_.size(); ++i) {
      const std::uint32_t item = closure_[i];
      const std::optional<Symbol> next = next_[item];
      if (next) {
        move_dot(id, item, *next);
      } else if (items_[item].production == kStartProduction) {
        state.accepts = true;
      } else {
        state.reductions.push_back({items_[item].production, {}});
      }
    }
    const std::size_t set_steps = 1 + grammar_.terminals.size() / 128;
    budget_.spend(16 + present_.size() / 16 + closure_.size() + state.reductions.size() * set_steps,
                  "the LR(0) automaton");
    std::sort(state.reductions.begin(), state.reductions.end(),
              [](const auto& a, const auto& b) { return a.production < b.production; });
    add_transitions(state);
    return state;
  }

  void move_dot(StateId id, std::uint32_t item, Symbol symbol) {
    std::vector<std::uint32_t>& kernel = moved_[symbol.code()];
    if (kernel.empty()) symbols_.push_back(symbol);
    kernel.push_back(item + 1);
    if (symbol.is_terminal() || predicted_in_[symbol.nonterminal()] == id) return;
    predicted_in_[symbol.nonterminal()] = id;
    const std::vector<std::uint32_t>& predicted = predictions_[symbol.nonterminal()];
    closure_.insert(closure_.end(), predicted.begin(), predicted.end());
  }

  // New states are numbered in the order of the items. The bit set `present_` then yields the
  // transitions in the order of their symbols.
  void add_transitions(LrState& state) {
    std::size_t shifts = 0;
    for (const Symbol symbol : symbols_) {
      targets_[symbol.code()] = {symbol, state_of(moved_[symbol.code()])};
      moved_[symbol.code()].clear();
      present_[symbol.code() / 64] |= std::uint64_t{1} << (symbol.code() % 64);
      shifts += symbol.is_terminal() ? 1 : 0;
    }
    state.shifts.reserve(shifts);
    state.gotos.reserve(symbols_.size() - shifts);
    for (std::size_t i = 0; i < present_.size(); ++i) {
      for (std::uint64_t& word = present_[i]; word != 0; word &= word - 1) {
        const LrTransition& transition = targets_[i * 64 + std::countr_zero(word)];
        (transition.symbol.is_terminal() ? state.shifts : state.gotos).push_back(transition);
      }
    }
  }

  // Most kernels of a large grammar have one item, such as `name -> KEYWORD •`, and need no hash.
  StateId state_of(std::vector<std::uint32_t>& kernel) {
    if (kernel.size() > 1) {
      std::sort(kernel.begin(), kernel.end());
      return StateId(kernels_.intern(kernel).index);
    }
    StateId& known = state_of_lone_item_[kernel[0]];
    if (known == StateId()) known = StateId(kernels_.intern(kernel).index);
    return known;
  }

  const Grammar& grammar_;
  Budget budget_;
  std::vector<LrItem> items_;
  std::vector<std::optional<Symbol>> next_;                             // by item
  IndexVector<NonterminalId, std::vector<std::uint32_t>> predictions_;  // its items with dot 0
  Interner kernels_;
  std::vector<StateId> state_of_lone_item_;

  // For the state being expanded. The last three are indexed by a symbol's code.
  std::vector<std::uint32_t> closure_;
  std::vector<Symbol> symbols_;
  IndexVector<NonterminalId, StateId> predicted_in_;
  std::vector<std::vector<std::uint32_t>> moved_;
  std::vector<LrTransition> targets_;
  std::vector<std::uint64_t> present_;
};

}  // namespace

LrAutomaton build_lr0_states(const Grammar& grammar, Budget budget) {
  return Lr0Builder(grammar, budget).build();
}

}  // namespace parsebench
