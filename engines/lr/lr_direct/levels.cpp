#include "engines/lr/lr_direct/levels.hpp"

#include <numeric>

#include "theory/support/numbering.hpp"

namespace parsebench {

Levels::Levels(const Transducer& transducer) {
  // Union-find over the states, then the frames.
  const std::size_t states = transducer.on_token.size();
  std::vector<std::size_t> parent(states + transducer.on_exit.size());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](std::size_t node) {
    while (parent[node] != node) node = parent[node] = parent[parent[node]];
    return node;
  };
  const auto join = [&](std::size_t node, std::uint32_t id) {
    const Transducer::Move& move = transducer.moves[id];
    if (move.kind != Transducer::Move::Kind::go) return;
    const std::size_t other = root(move.push ? states + *move.push : move.target);
    parent[other] = root(node);
  };
  for (std::size_t state = 0; state < states; ++state) {
    for (const std::uint32_t move : transducer.on_token[state]) join(state, move);
  }
  for (std::size_t frame = 0; frame < transducer.on_exit.size(); ++frame) {
    for (const auto& entry : transducer.on_exit[frame]) join(states + frame, entry.second);
  }

  Numbering<std::size_t> numbers;
  for (std::size_t node = 0; node < parent.size(); ++node) {
    (node < states ? of_state : of_frame).push_back(numbers(root(node)));
  }
  count = numbers.size();
}

}  // namespace parsebench
