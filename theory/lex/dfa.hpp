// The minimal deterministic automaton, over UTF-8 bytes, of a grammar's lexer rules.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "theory/grammar.hpp"

namespace parsebench {

struct LexerDfa {
  using State = std::uint16_t;
  static constexpr State kDead = 0;   // every other state can reach an accepting one
  static constexpr State kStart = 1;  // never accepts, and no transition leads to it
  static constexpr std::int32_t kNothing = -1;
  static constexpr std::int32_t kSkip = -2;

  std::array<std::uint8_t, 256> byte_class{};
  std::uint32_t class_count = 0;
  std::vector<State> transitions;     // [state * class_count + class]
  std::vector<std::int32_t> accepts;  // by state: a token, kSkip or kNothing
  Token invalid_token = 0;

  std::size_t state_count() const { return accepts.size(); }
  State next(State state, std::uint8_t byte) const {
    return transitions[state * class_count + byte_class[byte]];
  }
};

// Of all the rules, without their actions. Unless the grammar has %bytes, it matches well-formed
// UTF-8 only. Throws LimitError if there would be too many states.
LexerDfa build_lexer_dfa(const Grammar& grammar);

}  // namespace parsebench
