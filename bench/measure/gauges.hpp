// What a worker can read off itself beside the time. Each gauge counts from its construction.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "system/guarded_memory.hpp"
#include "system/native/descriptor.hpp"

namespace parsebench {

// The most memory that the process has held beyond what it held at the start, code aside.
class PeakMemory {
 public:
  PeakMemory();
  std::optional<std::uint64_t> bytes();

 private:
  struct Reading {
    std::int64_t peak;
    std::int64_t resident;
    std::int64_t of_files;
  };

  std::optional<Reading> take_reading();

  std::array<char, 1 << 14> status_{};  // here, so that a reading takes no heap and little stack
  std::optional<Reading> start_;
};

// How far the call stack has grown below the frame that made the gauge.
class StackDepth {
 public:
  explicit StackDepth(const GuardedMemory& stack);
  std::uint64_t bytes() const;

 private:
  char* bottom_;
  char* top_;
};

// Calls of operator new. None in a build with a sanitizer, which has its own operator.
class Allocations {
 public:
  Allocations();
  std::optional<std::uint64_t> count() const;

 private:
  std::uint64_t start_;
};

// Events in user mode, where the kernel gives the processor's counters.
class HardwareCounter {
 public:
  enum class Event { instructions, branch_misses };

  explicit HardwareCounter(Event event);
  std::optional<std::uint64_t> count() const;

 private:
  Descriptor counter_;
};

}  // namespace parsebench
