// The parent's handle on one worker process.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <memory>

#include "bench/worker/mailbox.hpp"
#include "system/native/descriptor.hpp"

namespace parsebench {

inline constexpr std::chrono::milliseconds kWatchInterval{50};

// Throws LimitError, with the cause in errno.
[[noreturn]] void cannot_start_worker();

class Worker {
 public:
  Worker(const Job& job, std::size_t memory_bytes);
  ~Worker();  // kills the process
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  int pipe() const { return pipe_.value().number(); }
  // Reads from the pipe. Returns false at its end.
  bool receive();
  // Kills the process if it is over a limit. Call this every kWatchInterval while it works.
  void watch();
  // Waits for the process to end.
  WorkerResult result();

 private:
  using Clock = std::chrono::steady_clock;
  struct Unmap {
    void operator()(Mailbox* mailbox) const;
  };

  void stop(std::string reason);
  int reap();
  std::optional<Failure> failure(int status) const;

  std::size_t memory_bytes_;
  std::size_t inherited_bytes_;
  std::unique_ptr<Mailbox, Unmap> mailbox_;
  std::optional<Descriptor> pipe_;
  pid_t process_ = 0;
  std::string received_;
  Clock::time_point last_watch_ = Clock::now();
  std::uint64_t limit_resets_ = 0;
  std::chrono::duration<double> waited_{};
  std::string stopped_for_;
};

}  // namespace parsebench
