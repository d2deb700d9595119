// What a worker measures besides time: memory, stack, allocations and processor events. Each gauge
// counts from the moment it is constructed.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "system/guarded_memory.hpp"
#include "system/native/descriptor.hpp"

namespace parsebench {

// The peak growth of the process's resident memory, not counting code and other mapped files.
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

  std::array<char, 1 << 14> status_{};  // a member, so a reading needs no heap and little stack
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

// Counts calls of operator new. A sanitizer has its own operator, so such a build gives no count.
class Allocations {
 public:
  Allocations();
  std::optional<std::uint64_t> count() const;

 private:
  std::uint64_t start_;
};

// Counts processor events in user mode, if the kernel gives access to the counters.
class HardwareCounter {
 public:
  enum class Event { instructions, branch_misses };

  explicit HardwareCounter(Event event);
  std::optional<std::uint64_t> count() const;

 private:
  Descriptor counter_;
};

}  // namespace parsebench
