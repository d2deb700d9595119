// An LL or LR parser, seen as a machine that can be run on just the top part of its stack.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engines/outcome.hpp"
#include "theory/budget.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

// What is known about one stack symbol without running the machine.
struct StackSymbol {
  std::vector<std::uint32_t> above;  // the symbols that can lie directly on it
  std::uint32_t phrase = 1;          // how many symbols, from it down, belong to its own rule
  bool bracket = false;              // its rule encloses a nonterminal, as in `( E )`
  bool after_terminal = false;       // its rule has read a terminal, as in `F ^ . E`

  // A link of a chain of unit rules, as in `E -> T .`. At an operand the chain can begin with a
  // token; it comes to an inner link from below or after an operator.
  enum class Link : std::uint8_t { operand, inner, none };
  Link link = Link::none;
};

class StackMachine {
 public:
  // The known top part of the stack, and what has happened since the move began.
  struct Run {
    enum class End { paused, underflow, accept, error };

    std::vector<std::uint32_t> stack;
    std::vector<Reduction> output{};
    End end = End::paused;
    bool consumed = false;
    Reduction held = 0;            // see SharedRules
    std::uint64_t unfinished = 0;  // underflow: what is left to do to the symbols beneath

    // Begins another move, in the memory of this one.
    void restart(const std::vector<std::uint32_t>& top) {
      stack = top;
      output.clear();
      end = End::paused;
      consumed = false;
      held = 0;
    }
  };

  virtual ~StackMachine() = default;

  virtual std::vector<StackSymbol> symbols() const = 0;
  virtual std::uint32_t bottom() const = 0;

  // Runs until it has consumed `token` and needs the next one, or cannot go on.
  virtual void read(Run& run, TerminalId token, Budget& budget) const = 0;

  // Goes on after an underflow, on the part of the stack beneath, until it needs to see a token.
  virtual void resume(Run& run, std::uint64_t unfinished, Budget& budget) const = 0;
};

}  // namespace parsebench
