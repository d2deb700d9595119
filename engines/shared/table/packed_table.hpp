// A transducer as flat arrays, for the driver in table_parser.cpp.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engines/shared/transducer/transducer.hpp"

namespace parsebench {

struct PackedTable {
  // All that a move does besides choosing the next cell. The driver copies the whole record to the
  // output and always stores the frame, then advances by the counts, so none of it needs a branch.
  struct alignas(32) Effect {
    static constexpr std::size_t kRoom = 12;

    std::array<Reduction, kRoom> output{};
    std::uint8_t output_count = 0;
    std::uint8_t push_count = 0;
    std::uint8_t consumed = 0;  // `leave` only
    std::uint8_t unused = 0;    // so that equal effects have equal bytes
    std::uint32_t frame = 0;    // where the frame's cells begin, so that frame + exit is a cell
  };

  // `next` is the first cell of a state; or kLeave + an exit; or kRare + an index into `rare`.
  struct Cell {
    std::uint32_t next;
    std::uint32_t effect;  // a byte offset into `effects`
  };
  static constexpr std::uint32_t kLeave = 0x8000'0000;
  static constexpr std::uint32_t kRare = 0xC000'0000;

  // Moves that stop the driver, and moves whose output does not fit in an Effect.
  struct RareMove {
    enum class Kind { error, accept, refill, long_output };

    Kind kind;
    std::vector<Reduction> output{};
    Cell then{};  // long_output: the rest of the move
  };

  // A state has a cell for each terminal, for the invalid token, and for the end of a batch.
  PackedTable(const Transducer& transducer, std::size_t terminal_count);

  std::size_t bytes() const;

  std::vector<Cell> cells;
  std::vector<Effect> effects;
  std::vector<RareMove> rare;
};

}  // namespace parsebench
