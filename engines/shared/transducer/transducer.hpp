// A transducer is a parser whose steps are computed in advance, so that most tokens take one move.
// LL and LR parsers go through the same construction, so both get exactly the same optimisations.
//
// A *state* stands for the top part of the parser's stack. A *move* does everything that the parser
// would do for one token. Take an LR parser for the usual grammar of E, T and F. In the state
// `E +`, the token `id` shifts, reduces by `F -> id` and `T -> F`, and leads to the state `E + T`.
//
// Nesting would need infinitely many states. So at a *cut point*, such as `(`, a move pushes the
// lower part (`E +`) on a real stack as one *frame*, and the new state is just `(`. Later the
// reduction by `F -> ( E )` needs what lies beneath. That move ends in an *exit*, which names the
// unfinished work ("take the GOTO on F"). The frame is popped, and its move for that exit finishes
// the work.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "engines/shared/transducer/stack_machine.hpp"

namespace parsebench {

struct Transducer {
  struct Move {
    // `go` enters the state `target`. `leave` pops a frame and makes its move for exit `target`.
    enum class Kind : std::uint8_t { error, accept, go, leave };

    Kind kind = Kind::error;
    bool consumes = false;
    std::uint32_t target = 0;
    std::optional<std::uint32_t> push{};  // a frame; with `go` only
    std::vector<Reduction> output{};
    Reduction saved = 0;  // a production number to save after the output; see shared_rules.hpp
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

// More states mean fewer pushes. A transducer may grow to this many states for each purpose.
struct WantedStates {
  std::size_t for_chains;    // to make a chain of unit reductions in one move
  std::size_t for_contexts;  // to remember what lies beneath any other symbol
};

// Returns the largest transducer found within `wanted`, or else the smallest. Throws LimitError.
Transducer build_transducer(const StackMachine& machine, std::size_t terminal_count,
                            WantedStates wanted, const Budget& budget);

}  // namespace parsebench
