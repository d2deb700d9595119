// FIRST_k, FOLLOW_k and the lookahead sets of strong LL(k).
#pragma once

#include <span>
#include <vector>

#include "theory/grammar.hpp"
#include "theory/sets/word_sets.hpp"

namespace parsebench {

// A word of FIRST_k is shorter than k only if it is a whole derived string, and a word of FOLLOW_k
// only if it ends in `$`. The constructor computes FIRST_k; the other sets are computed on demand.
class FirstK {
 public:
  // `grammar` and `sets` must outlive it. It spends the budget of `sets`, which others may share.
  FirstK(const Grammar& grammar, unsigned k, WordSets& sets);

  const Grammar& grammar() const { return grammar_; }
  unsigned k() const { return k_; }
  WordSets& sets() const { return sets_; }

  WordSet first(NonterminalId nonterminal) const { return first_[nonterminal]; }
  WordSet first_of(std::span<const Symbol> symbols);
  // FIRST_k of the right side from `position` on.
  WordSet first_from(ProductionId production, std::size_t position);
  // The same, followed by a word of `context`.
  WordSet first_from(ProductionId production, std::size_t position, WordSet context) {
    return sets_.concatenate(first_from(production, position), context, k_);
  }
  WordSet follow(NonterminalId nonterminal);

  // FIRST_k(α FOLLOW_k(A)) for A -> α. The grammar is strong LL(k) if these are disjoint for the
  // productions of each nonterminal. Walk one as a trie with WordSets::branches().
  WordSet lookahead(ProductionId production);
  // FIRST_k(α context) for each production of the nonterminal.
  std::vector<WordSet> lookaheads(NonterminalId nonterminal, WordSet context);

 private:
  void compute_first();
  void compute_follow();

  const Grammar& grammar_;
  unsigned k_;
  WordSets& sets_;
  IndexVector<NonterminalId, WordSet> first_;
  IndexVector<NonterminalId, WordSet> follow_;
  IndexVector<ProductionId, std::vector<WordSet>> suffixes_;
};

}  // namespace parsebench
