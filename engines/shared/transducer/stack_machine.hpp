// What build_transducer() needs from an LL or LR parser: to run it on just the top of its stack.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/outcome.hpp"
#include "theory/budget.hpp"
#include "theory/grammar.hpp"

namespace parsebench {

// What is known about one stack symbol without running the machine.
struct StackSymbol {
  std::vector<std::uint32_t> above;  // the symbols that can be directly above it
  std::uint32_t rule_depth = 1;      // its rule's symbols on the stack: 2 for `E + . T`
  bool bracket = false;              // its rule encloses a nonterminal, as in `( E )`
  bool after_terminal = false;       // its rule has read a terminal, as in `F ^ . E`

  // Whether an LR state has the item of a unit rule. It is `operand` if one token can be reduced
  // directly to the right side (`T -> F .` with `F -> id`), and otherwise `inner` (`E -> T .`).
  enum class UnitRule : std::uint8_t { operand, inner, none };
  UnitRule unit_rule = UnitRule::none;
};

class StackMachine {
 public:
  // One move in progress: the known top of the stack, and what has happened so far. It ends as
  // `paused` if it needs the next token, or as `underflow` if it needs the rest of the stack.
  struct Run {
    enum class End { paused, underflow, accept, error };

    std::vector<std::uint32_t> stack;
    std::vector<Reduction> output{};
    End end = End::paused;
    bool consumed = false;
    Reduction saved = 0;           // the production number to save, or 0; see shared_rules.hpp
    std::uint64_t unfinished = 0;  // after an underflow: the work left for resume()

    // Starts a new move, and reuses the vectors' memory.
    void restart(const std::vector<std::uint32_t>& top) {
      stack = top;
      output.clear();
      end = End::paused;
      consumed = false;
      saved = 0;
    }
  };

  virtual ~StackMachine() = default;

  virtual std::vector<StackSymbol> symbols() const = 0;
  virtual std::uint32_t bottom() const = 0;

  // Runs until it has consumed `token` and needs the next one, or cannot go on.
  virtual void read(Run& run, TerminalId token, Budget& budget) const = 0;

  // Continues after an underflow, with the next part of the stack in `run`, until it needs a token.
  virtual void resume(Run& run, std::uint64_t unfinished, Budget& budget) const = 0;
};

}  // namespace parsebench
