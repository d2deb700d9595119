// Finds the shortest inputs that lead to a state of an LR automaton, and from it to acceptance.
#pragma once

#include <optional>
#include <vector>

#include "theory/lr/automaton.hpp"
#include "theory/sets/first_sets.hpp"
#include "theory/sets/shortest.hpp"

namespace parsebench {

class LrPaths {
 public:
  // Both arguments must outlive this. The automaton must not have precedence applied.
  LrPaths(const Grammar& grammar, const LrAutomaton& automaton);

  const Grammar& grammar() const { return grammar_; }
  const LrState& state(StateId id) const { return automaton_.states[id]; }
  const ShortestYields& yields() const { return yields_; }
  const FirstSets& first_sets() const { return first_; }

  // All transitions into a state have the same symbol. The start state has none.
  Symbol entered_by(StateId id) const;
  std::span<const StateId> predecessors(StateId id) const {
    return {predecessors_.data() + first_predecessor_[id.value],
            first_predecessor_[id.value + 1] - first_predecessor_[id.value]};
  }
  std::uint64_t distance(StateId id) const { return distance_[id]; }

  // For a production `A -> α`, the kernel of GOTO(state, A): the items `B -> β A • γ`.
  const std::vector<LrItem>& items_after(StateId id, ProductionId production) const {
    return state(state(id).transition(grammar_.productions[production].lhs)->target).kernel;
  }

  // The viable prefix with the shortest yield that leads to the state.
  std::vector<Symbol> prefix(StateId id) const;

  // The same, among the prefixes after which `terminal` can follow the reduction in a sentence.
  // Each LALR(1) or LR(1) lookahead has such a prefix. Throws LimitError.
  std::optional<std::vector<Symbol>> prefix(StateId id, ProductionId reduction, TerminalId terminal,
                                            Budget& budget) const;

  // Appends the shortest input that completes a viable prefix. Returns false if it is too long.
  bool complete(const std::vector<Symbol>& prefix, Phrase& phrase) const;

 private:
  const Grammar& grammar_;
  const LrAutomaton& automaton_;
  ShortestYields yields_;
  FirstSets first_;
  std::vector<std::size_t> first_predecessor_;
  std::vector<StateId> predecessors_;
  IndexVector<StateId, std::uint64_t> distance_;
  IndexVector<StateId, StateId> parent_;
};

}  // namespace parsebench
