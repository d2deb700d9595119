// Gives each distinct sequence of numbers an index: 0, 1, 2, ... in the order they are first seen.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace parsebench {

class Interner {
 public:
  using Sequence = std::span<const std::uint32_t>;

  struct Entry {
    std::uint32_t index;
    bool is_new;
  };

  // `sequence` must not point into this interner.
  Entry intern(Sequence sequence) {
    if (2 * size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(sequence);
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].index != kFree; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash != hash) continue;
      const Sequence known = (*this)[slots_[at].index];
      if (std::equal(known.begin(), known.end(), sequence.begin(), sequence.end())) {
        return {slots_[at].index, false};
      }
    }
    slots_[at] = {hash, static_cast<std::uint32_t>(size())};
    numbers_.insert(numbers_.end(), sequence.begin(), sequence.end());
    starts_.push_back(numbers_.size());
    return {slots_[at].index, true};
  }

  // Valid until the next intern().
  Sequence operator[](std::size_t index) const {
    return {numbers_.data() + starts_[index], starts_[index + 1] - starts_[index]};
  }
  std::vector<std::uint32_t> copy(std::size_t index) const {
    const Sequence sequence = (*this)[index];
    return {sequence.begin(), sequence.end()};
  }
  std::size_t size() const { return starts_.size() - 1; }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t index = kFree;
  };

  static std::uint32_t hash_of(Sequence sequence) {
    std::uint64_t hash = sequence.size();
    for (const std::uint32_t number : sequence) {
      hash = ((hash >> 29) ^ hash ^ number) * 0x9E3779B97F4A7C15;
    }
    return static_cast<std::uint32_t>(hash >> 32);
  }

  void grow() {
    std::vector<Slot> larger(std::max<std::size_t>(16, 2 * slots_.size()));
    for (const Slot slot : slots_) {
      if (slot.index == kFree) continue;
      std::size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].index != kFree) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_;  // open addressing; the size is a power of two
  std::vector<std::uint32_t> numbers_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace parsebench
