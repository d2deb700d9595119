// The memory that a worker and its parent share, and the worker's entry point.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "bench/worker/worker.hpp"

namespace parsebench {

struct Mailbox {
  enum class End : std::uint8_t {
    none,
    returned,
    not_applicable,
    limit,
    bad_input,
    exception,
    call_stack_full,
    buffer_full
  };

  // Byte n of the messages goes to block[n % size], and each full block is written to the pipe. So
  // most messages need no system call, and the parent finds the last bytes here if the worker dies.
  std::array<char, 1 << 16> block;
  std::atomic<std::uint64_t> sent;

  std::atomic<std::uint64_t> limit_resets;  // the number of calls of set_time_limit()
  std::atomic<double> seconds;

  std::atomic<End> end;
  std::array<char, 1 << 13> reason;  // ends in a zero byte
};

[[noreturn]] void become_worker(const Job& job, Mailbox& mailbox, int pipe);

}  // namespace parsebench
