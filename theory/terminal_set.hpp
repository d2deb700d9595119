// A set of the terminals of one grammar, as bits.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "theory/index.hpp"

namespace parsebench {

class TerminalSet {
 public:
  TerminalSet() = default;
  explicit TerminalSet(std::size_t terminal_count) : words_((terminal_count + 63) / 64) {}

  bool contains(TerminalId t) const { return (words_[t.value / 64] >> (t.value % 64) & 1) != 0; }
  void insert(TerminalId t) { words_[t.value / 64] |= std::uint64_t{1} << (t.value % 64); }
  void erase(TerminalId t) { words_[t.value / 64] &= ~(std::uint64_t{1} << (t.value % 64)); }

  // Returns whether the set grew.
  bool unite(const TerminalSet& other) {
    std::uint64_t added = 0;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      added |= other.words_[i] & ~words_[i];
      words_[i] |= other.words_[i];
    }
    return added != 0;
  }

  TerminalSet intersection(const TerminalSet& other) const {
    TerminalSet common = *this;
    for (std::size_t i = 0; i < words_.size(); ++i) common.words_[i] &= other.words_[i];
    return common;
  }

  bool empty() const {
    for (const std::uint64_t word : words_) {
      if (word != 0) return false;
    }
    return true;
  }

  std::size_t count_common(const TerminalSet& other) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < words_.size(); ++i)
      count += std::popcount(words_[i] & other.words_[i]);
    return count;
  }

  std::vector<TerminalId> members() const {
    std::vector<TerminalId> found;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
        found.emplace_back(i * 64 + static_cast<std::size_t>(std::countr_zero(word)));
      }
    }
    return found;
  }

  const std::vector<std::uint64_t>& words() const { return words_; }
  friend bool operator==(const TerminalSet&, const TerminalSet&) = default;
  friend bool operator<(const TerminalSet& a, const TerminalSet& b) { return a.words_ < b.words_; }

 private:
  std::vector<std::uint64_t> words_;
};

inline bool overlap(const TerminalSet& a, const TerminalSet& b) {
  for (std::size_t i = 0; i < a.words().size(); ++i) {
    if ((a.words()[i] & b.words()[i]) != 0) return true;
  }
  return false;
}

}  // namespace parsebench
