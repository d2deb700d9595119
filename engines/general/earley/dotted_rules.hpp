// The dot positions of a grammar's Earley items, numbered so that moving the dot adds one.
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
  TerminalSet lookahead{};          // an item here is added only if one of these comes next
  std::vector<Reduction> output{};  // at the end: what completing the production writes
};

struct DottedRules {
  // The position `S' -> . S $`. The next one, `S' -> S . $`, is the only one that scans `$`.
  static constexpr std::uint32_t kStart = 0;

  // Throws as resolved_grammar() does.
  explicit DottedRules(const Language& language);

  std::size_t terminal_count;
  std::vector<Dot> dots;
  IndexVector<NonterminalId, std::vector<std::uint32_t>> starts;  // each production's first dot
};

}  // namespace parsebench::earley
