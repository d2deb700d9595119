#include "theory/lex/minimize.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace parsebench {
namespace {

// Each block is a range of one array. A block's marked states are moved to its front.
class Partition {
 public:
  explicit Partition(std::span<const std::int32_t> labels)
      : states_(labels.size()), place_(labels.size()), block_of_(labels.size()) {
    std::iota(states_.begin(), states_.end(), 0);
    std::sort(states_.begin(), states_.end(),
              [&](auto a, auto b) { return labels[a] < labels[b]; });
    for (std::uint32_t at = 0; at < states_.size(); ++at) {
      if (at == 0 || labels[states_[at]] != labels[states_[at - 1]]) blocks_.push_back({at, at, 0});
      ++blocks_.back().end;
      place_[states_[at]] = at;
      block_of_[states_[at]] = blocks_.size() - 1;
    }
  }

  std::size_t block_count() const { return blocks_.size(); }
  std::uint32_t block_of(std::size_t state) const { return block_of_[state]; }
  std::span<const std::uint32_t> states_in(std::size_t block) const {
    return {states_.data() + blocks_[block].begin, states_.data() + blocks_[block].end};
  }

  // Separates the states in `marked`, which has no duplicates, from the rest of their blocks. When
  // a block is cut in two, the smaller part becomes a new block at the end of the list.
  void split(const std::vector<std::uint32_t>& marked) {
    for (const std::uint32_t state : marked) {
      Block& block = blocks_[block_of_[state]];
      const std::uint32_t other = states_[block.begin + block.marked++];
      std::swap(states_[place_[state]], states_[place_[other]]);
      std::swap(place_[state], place_[other]);
    }
    for (const std::uint32_t state : marked) {
      Block& block = blocks_[block_of_[state]];
      const std::uint32_t cut = block.begin + std::exchange(block.marked, 0);
      if (cut == block.begin || cut == block.end) continue;
      const Block half = cut - block.begin < block.end - cut
                             ? Block{std::exchange(block.begin, cut), cut, 0}
                             : Block{cut, std::exchange(block.end, cut), 0};
      for (std::uint32_t at = half.begin; at < half.end; ++at) {
        block_of_[states_[at]] = blocks_.size();
      }
      blocks_.push_back(half);
    }
  }

 private:
  struct Block {
    std::uint32_t begin, end, marked;
  };

  std::vector<std::uint32_t> states_, place_, block_of_;
  std::vector<Block> blocks_;
};

}  // namespace

std::vector<std::uint32_t> equivalent_states(std::span<const std::uint16_t> transitions,
                                             std::span<const std::int32_t> labels) {
  const std::size_t letters = transitions.size() / labels.size();
  std::vector<std::vector<std::uint32_t>> incoming(labels.size());
  for (std::uint32_t at = 0; at < transitions.size(); ++at) incoming[transitions[at]].push_back(at);

  // The blocks not yet used as splitters are those from `splitter` on.
  Partition partition(labels);
  std::vector<std::vector<std::uint32_t>> sources(letters);
  for (std::size_t splitter = 0; splitter < partition.block_count(); ++splitter) {
    for (const std::uint32_t state : partition.states_in(splitter)) {
      for (const std::uint32_t at : incoming[state]) sources[at % letters].push_back(at / letters);
    }
    for (std::vector<std::uint32_t>& marked : sources) {
      partition.split(marked);
      marked.clear();
    }
  }

  std::vector<std::uint32_t> classes(labels.size());
  std::vector<std::uint32_t> class_of_block(partition.block_count(), UINT32_MAX);
  std::uint32_t count = 0;
  for (std::size_t state = 0; state < labels.size(); ++state) {
    std::uint32_t& number = class_of_block[partition.block_of(state)];
    if (number == UINT32_MAX) number = count++;
    classes[state] = number;
  }
  return classes;
}

}  // namespace parsebench
