// Builds a grammar that has every parse tree of another grammar except one. Parsing an ambiguous
// sentence with it, by a general parser such as Earley's, gives a second tree.
#pragma once

#include <cstdint>
#include <vector>

#include "theory/derivation.hpp"

namespace parsebench {

class OtherTrees {
 public:
  // Ignores precedence and %greedy. Throws LimitError if the tree is too large.
  OtherTrees(const Grammar& source, const ParseTree& excluded);

  // False if `source` has no other tree at all. Then grammar() must not be used.
  bool exist() const { return exist_; }
  const Grammar& grammar() const { return grammar_; }

  // Turns production numbers of grammar() into those of `source`.
  std::vector<std::uint16_t> translate(Reductions reductions) const;

 private:
  NonterminalId add_nonterminal();
  void add(NonterminalId lhs, std::vector<Symbol> rhs, std::uint32_t source_number);

  Grammar grammar_;
  bool exist_ = false;
  std::vector<std::uint16_t> source_numbers_{0};  // by production number in grammar_
};

}  // namespace parsebench
