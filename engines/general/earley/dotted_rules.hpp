// A grammar laid out for Earley's algorithm: the places that a dot can take, numbered so that
// moving the dot adds one.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/engine.hpp"
#include "theory/terminal_set.hpp"

namespace parsebench::earley {

struct Dot {
  enum class Next : std::uint8_t { terminal, nonterminal, end };

  Next next = Next::end;
  bool guarded = false;  // precedence or %greedy forbids this production before some tokens
  NonterminalId awaited{};
  NonterminalId lhs{};
  TerminalSet lookahead{};          // an item here is of use only before these tokens
  std::vector<Reduction> output{};  // at the end: what completing the production writes
};

struct DottedRules {
  // The first place of S' -> S $. The second is the only one that waits for the end of the input.
  static constexpr std::uint32_t kStart = 0;

  // Throws as resolved_grammar() does.
  explicit DottedRules(const Language& language);

  std::size_t terminal_count;
  std::vector<Dot> dots;
  IndexVector<NonterminalId, std::vector<std::uint32_t>> starts;  // of its productions
};

}  // namespace parsebench::earley
