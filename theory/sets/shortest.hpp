// The shortest string of terminals that each nonterminal derives, for building example inputs.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "theory/grammar.hpp"
#include "theory/sets/word_sets.hpp"

namespace parsebench {

// A string of tokens and the reductions (production numbers, in post-order) that parse it.
struct Phrase {
  Word tokens;
  std::vector<std::uint16_t> reductions;
};

class ShortestYields {
 public:
  // A shortest yield can be exponentially long, so tokens plus reductions are limited to this.
  static constexpr std::uint64_t kMaxSize = 100'000;

  explicit ShortestYields(const Grammar& grammar);

  // The length in tokens of the shortest yield. A nonterminal's is capped at kMaxSize + 1.
  std::uint64_t length(Symbol s) const { return s.is_terminal() ? 1 : length_[s.nonterminal()]; }
  std::uint64_t length(std::span<const Symbol> symbols) const;

  // Appends the shortest yield of `symbols`. Returns false if the phrase would exceed kMaxSize.
  bool append(std::span<const Symbol> symbols, Phrase& phrase) const;
  std::optional<Word> yield(std::span<const Symbol> symbols) const;

 private:
  const Grammar& grammar_;
  IndexVector<NonterminalId, std::uint64_t> length_;
  IndexVector<NonterminalId, ProductionId> production_;
};

}  // namespace parsebench
