// A parser with its chains of predictions or reductions worked out beforehand.
//
// A state is a top part of the parser's stack. A move does all that the parser does for one token,
// as far as that part decides it. Only where the part would grow without end, or states would be
// too many, is its lower end pushed on a real stack, as one frame. LL and LR parsers go through the
// same construction, so each gets exactly the optimisations that the other does.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "engines/shared/transducer/stack_machine.hpp"

namespace parsebench {

struct Transducer {
  struct Move {
    // `go` leads to the state `target`. `leave` pops a frame, and goes on with that frame's move
    // for the exit `target`.
    enum class Kind : std::uint8_t { error, accept, go, leave };

    Kind kind = Kind::error;
    bool consumes = false;
    std::uint32_t target = 0;
    std::optional<std::uint32_t> push{};  // a frame; with `go` only
    std::vector<Reduction> output{};
    Reduction held = 0;  // kept after the output is written; see SharedRules
  };

  static constexpr std::uint32_t kErrorMove = 0;

  std::vector<Move> moves;
  // [state][terminal] gives a move; state 0 is the start. Here every `go` consumes the token.
  std::vector<std::vector<std::uint32_t>> on_token;
  // [frame][exit] gives a move, for the pairs that can occur. These consume nothing.
  std::vector<std::map<std::uint32_t, std::uint32_t>> on_exit;
  // By state: the stack symbols that it stands for, from the bottom up.
  std::vector<std::vector<std::uint32_t>> stacks;
};

// More states mean fewer pushes. These are the most that a transducer may grow to for each purpose.
struct WantedStates {
  std::size_t for_chains;    // to make a chain of unit reductions in one move
  std::size_t for_contexts;  // to remember what lies beneath any other symbol
};

// Gives the largest transducer tried that is within `wanted`, or else the smallest. Throws
// LimitError.
Transducer build_transducer(const StackMachine& machine, std::size_t terminal_count,
                            WantedStates wanted, const Budget& budget);

}  // namespace parsebench
