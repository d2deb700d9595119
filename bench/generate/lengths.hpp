// How many tokens each part of a grammar can derive.
#pragma once

#include <algorithm>
#include <cstdint>

#include "theory/grammar.hpp"

namespace parsebench {

struct Length {
  static constexpr std::uint64_t kInfinite = std::uint64_t{1} << 40;

  std::uint64_t least = 0;  // kInfinite if it derives no string of writable terminals
  std::uint64_t most = 0;
  // The greatest length that looks like real input. A list of plain items is short, and a list of
  // lists is longer. Only a recursion that branches, such as `E -> E + E`, is unbounded.
  std::uint64_t natural = 0;

  bool usable() const { return least < kInfinite; }
  Length& operator+=(const Length& other) {
    least = std::min(least + other.least, kInfinite);
    most = std::min(most + other.most, kInfinite);
    natural = std::min(natural + other.natural, kInfinite);
    return *this;
  }
};

struct Lengths {
  // Productions with a terminal that is not `writable` are ignored.
  Lengths(const Grammar& grammar, const IndexVector<TerminalId, bool>& writable);

  Length of(Symbol symbol) const {
    return symbol.is_terminal() ? Length{1, 1, 1} : nonterminals[symbol.nonterminal()];
  }

  IndexVector<NonterminalId, Length> nonterminals;
  IndexVector<ProductionId, Length> productions;
  // Always expanding by these productions gives a nonterminal's shortest string.
  IndexVector<NonterminalId, ProductionId> shortest;
};

}  // namespace parsebench
