#include "engines/shared/table/packed_table.hpp"

#include <algorithm>
#include <bit>

#include "theory/errors.hpp"
#include "theory/support/interner.hpp"

namespace parsebench {
namespace {

using Move = Transducer::Move;

// Overlaps the sparse rows of the frames in one array (row displacement), and returns where each
// row begins. No check array is needed, since the driver looks up only entries that exist.
std::vector<std::uint32_t> overlay_frames(const Transducer& transducer, std::size_t& length) {
  constexpr std::size_t kSearchWindow = 256;
  std::vector<bool> taken;
  std::vector<std::uint32_t> bases;
  for (const auto& row : transducer.on_exit) {
    const std::size_t span = row.empty() ? 0 : row.rbegin()->first + 1;
    std::size_t base = taken.size() - std::min(taken.size(), span + kSearchWindow);
    const auto collides = [&](const auto& entry) {
      return base + entry.first < taken.size() && taken[base + entry.first];
    };
    while (std::any_of(row.begin(), row.end(), collides)) ++base;
    taken.resize(std::max(taken.size(), base + span));
    for (const auto& entry : row) taken[base + entry.first] = true;
    bases.push_back(static_cast<std::uint32_t>(base));
  }
  length = taken.size();
  return bases;
}

}  // namespace

PackedTable::PackedTable(const Transducer& transducer, std::size_t terminal_count) {
  const std::size_t width = terminal_count + 2;
  const std::size_t state_cells = transducer.on_token.size() * width;
  std::size_t frame_cells = 0;
  const std::vector<std::uint32_t> bases = overlay_frames(transducer, frame_cells);
  if (state_cells + frame_cells >= kLeave) throw LimitError("the table has over 2^31 cells");

  Interner distinct;
  const auto offset_of = [&](const Effect& effect) {
    const auto [number, is_new] =
        distinct.intern(std::bit_cast<std::array<std::uint32_t, sizeof(Effect) / 4>>(effect));
    if (is_new) effects.push_back(effect);
    return static_cast<std::uint32_t>(number * sizeof(Effect));
  };
  offset_of(Effect{});
  const auto add_rare = [&](RareMove move) {
    rare.push_back(std::move(move));
    return Cell{static_cast<std::uint32_t>(kRare + rare.size() - 1), 0};
  };
  const auto pack = [&](const Move& move) {
    if (move.kind == Move::Kind::error) return add_rare({RareMove::Kind::error});
    if (move.kind == Move::Kind::accept) return add_rare({RareMove::Kind::accept, move.output});
    const bool leaves = move.kind == Move::Kind::leave;
    const bool fits = move.output.size() <= Effect::kRoom;
    Effect effect;
    if (fits) std::copy(move.output.begin(), move.output.end(), effect.output.begin());
    effect.output_count = static_cast<std::uint8_t>(fits ? move.output.size() : 0);
    effect.push_count = move.push ? 1 : 0;
    effect.consumed = leaves && move.consumes ? 1 : 0;
    effect.frame = move.push ? static_cast<std::uint32_t>(state_cells + bases[*move.push]) : 0;
    const Cell cell{static_cast<std::uint32_t>(leaves ? kLeave + move.target : move.target * width),
                    offset_of(effect)};
    return fits ? cell : add_rare({RareMove::Kind::long_output, move.output, cell});
  };

  std::vector<Cell> of_move;
  of_move.reserve(transducer.moves.size());
  for (const Move& move : transducer.moves) of_move.push_back(pack(move));
  const Cell refill = add_rare({RareMove::Kind::refill});

  cells.reserve(state_cells + frame_cells);
  for (const auto& row : transducer.on_token) {
    for (const std::uint32_t move : row) cells.push_back(of_move[move]);
    cells.push_back(of_move[Transducer::kErrorMove]);
    cells.push_back(refill);
  }
  cells.resize(state_cells + frame_cells, of_move[Transducer::kErrorMove]);
  for (std::size_t frame = 0; frame < bases.size(); ++frame) {
    for (const auto& [exit, move] : transducer.on_exit[frame]) {
      cells[state_cells + bases[frame] + exit] = of_move[move];
    }
  }
}

std::size_t PackedTable::bytes() const {
  return cells.size() * sizeof(Cell) + effects.size() * sizeof(Effect);
}

}  // namespace parsebench
