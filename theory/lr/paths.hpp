// Shortest ways into and out of the states of an LR automaton, measured in tokens.
#pragma once

#include <optional>
#include <vector>

#include "theory/lr/automaton.hpp"
#include "theory/sets/first_sets.hpp"
#include "theory/sets/shortest.hpp"

namespace parsebench {

class LrPaths {
 public:
  // Both outlive it. No precedence has been applied to the automaton.
  LrPaths(const Grammar& grammar, const LrAutomaton& automaton);

  const Grammar& grammar() const { return grammar_; }
  const LrState& state(StateId id) const { return automaton_.states[id]; }
  const ShortestYields& yields() const { return yields_; }
  const FirstSets& first_sets() const { return first_; }

  // The symbol of every transition into a state other than the start.
  Symbol entered_by(StateId id) const;
  std::span<const StateId> predecessors(StateId id) const {
    return {predecessors_.data() + first_predecessor_[id.value],
            first_predecessor_[id.value + 1] - first_predecessor_[id.value]};
  }
  std::uint64_t distance(StateId id) const { return distance_[id]; }

  // The items of a state that predict the production, with their dots moved past its left side.
  const std::vector<LrItem>& items_after(StateId id, ProductionId production) const {
    return state(state(id).transition(grammar_.productions[production].lhs)->target).kernel;
  }

  // The viable prefix with the shortest yield that leads to the state.
  std::vector<Symbol> prefix(StateId id) const;

  // The same, among those after which `terminal` really can follow the reduction. There is one for
  // each LALR(1) or LR(1) lookahead. Throws LimitError.
  std::optional<std::vector<Symbol>> prefix(StateId id, ProductionId reduction, TerminalId terminal,
                                            Budget& budget) const;

  // Appends the shortest way from a viable prefix to acceptance. False if it is too long.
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
