// The priority queue of the shortest-path searches.
#pragma once

#include <cstdint>
#include <queue>
#include <utility>

namespace parsebench {

// Values of equal cost leave first in, first out, so results are the same on every platform.
template <class T>
class MinQueue {
 public:
  bool empty() const { return heap_.empty(); }
  void push(std::uint64_t cost, T value) { heap_.push({cost, pushed_++, std::move(value)}); }

  std::pair<std::uint64_t, T> pop() {
    std::pair<std::uint64_t, T> least(heap_.top().cost, heap_.top().value);
    heap_.pop();
    return least;
  }

 private:
  struct Entry {
    std::uint64_t cost;
    std::uint64_t order;
    T value;

    bool operator<(const Entry& other) const {
      return cost != other.cost ? cost > other.cost : order > other.order;
    }
  };

  std::priority_queue<Entry> heap_;
  std::uint64_t pushed_ = 0;
};

}  // namespace parsebench
