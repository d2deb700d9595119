// Address space between two guard pages. Pages cost memory only once they are touched, so stacks
// and output buffers can be large, never move, and need no check for room.
#pragma once

#include <cstddef>

namespace parsebench {

class GuardedMemory {
 public:
  // Reserves `bytes`, or as much of that as a cap on address space allows.
  explicit GuardedMemory(std::size_t bytes);
  ~GuardedMemory();
  GuardedMemory(const GuardedMemory&) = delete;
  GuardedMemory& operator=(const GuardedMemory&) = delete;

  template <class T>
  T* as() const {
    return reinterpret_cast<T*>(data_);
  }
  std::size_t size() const { return size_; }

  // Whether a faulting address lies in the guard of a live reservation. Safe in a signal handler.
  static bool is_guard(const void* address);

 private:
  char* data_ = nullptr;
  std::size_t size_ = 0;
  GuardedMemory* next_ = nullptr;  // the live reservations form a list
};

// The size of the explicit stack of a table engine.
inline constexpr std::size_t kParseStackBytes = std::size_t{1} << 30;

}  // namespace parsebench
