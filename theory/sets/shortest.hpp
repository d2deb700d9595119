// The shortest string of terminals that each nonterminal derives, for building example inputs.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "theory/grammar.hpp"
#include "theory/sets/word_sets.hpp"

namespace parsebench {

// Tokens, and the reductions (production numbers, in post-order) that were made along them.
struct Phrase {
  Word tokens;
  std::vector<std::uint16_t> reductions;
};

class ShortestYields {
 public:
  // A shortest yield can be exponentially long. No example has more tokens and reductions.
  static constexpr std::uint64_t kMaxSize = 100'000;

  explicit ShortestYields(const Grammar& grammar);

  // In tokens; it stops growing past kMaxSize.
  std::uint64_t length(Symbol s) const { return s.is_terminal() ? 1 : length_[s.nonterminal()]; }
  std::uint64_t length(std::span<const Symbol> symbols) const;

  // False if the phrase would pass kMaxSize.
  bool append(std::span<const Symbol> symbols, Phrase& phrase) const;
  std::optional<Word> yield(std::span<const Symbol> symbols) const;

 private:
  const Grammar& grammar_;
  IndexVector<NonterminalId, std::uint64_t> length_;
  IndexVector<NonterminalId, ProductionId> production_;
};

}  // namespace parsebench
