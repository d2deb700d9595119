// Runs a job in a process of its own, so that a crash, an overflow or a hang costs that job alone.
// A worker is a fork: it sees all of the parent's memory, and sends messages back.
#pragma once

#include <cstddef>
#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "engines/outcome.hpp"
#include "system/guarded_memory.hpp"

namespace parsebench {

struct Mailbox;

// The worker's side. What it has sent reaches the parent however the worker ends.
class Channel {
 public:
  Channel(Mailbox& mailbox, int pipe, const GuardedMemory& stack)
      : mailbox_(mailbox), pipe_(pipe), stack_(stack) {}

  void send(std::string_view message);
  template <class T>
  void send_value(const T& value) {
    static_assert(std::is_trivially_copyable_v<T>);
    send({reinterpret_cast<const char*>(&value), sizeof value});
  }

  // The parent ends the worker unless this is called again, or the job returns, within `seconds`.
  // There is no time limit before the first call.
  void allow(double seconds);

  const GuardedMemory& stack() const { return stack_; }

 private:
  void put(std::string_view bytes);

  Mailbox& mailbox_;
  int pipe_;
  const GuardedMemory& stack_;
};

struct Failure {
  Status status = Status::crashed;  // or not_applicable, or limit
  std::string reason;
};

struct WorkerResult {
  std::vector<std::string> messages;
  std::optional<Failure> failure;  // none: the job returned
  // The job threw an InputError, such as for a full disk: the fault is not an engine's.
  bool bad_input = false;

  template <class T>
  T value(std::size_t index) const {
    T value{};
    const std::string& bytes = messages.at(index);
    std::memcpy(static_cast<void*>(&value), bytes.data(), std::min(bytes.size(), sizeof value));
    return value;
  }
};

// It runs on a call stack of kCallStackBytes. NotApplicable and LimitError become its failure.
using Job = std::function<void(Channel&)>;

inline constexpr std::size_t kCallStackBytes = std::size_t{1} << 30;

// `bytes`, or less where a cap on address space has to be shared with other reservations.
std::size_t reservable(std::size_t bytes);

// Starts the jobs in order, up to `at_once` at a time. A worker that comes to hold `memory_bytes`
// more than its parent is ended. `finished` takes a job's index, and may return a job that is to
// run under that index next. No worker outlives the call or the caller. May throw Interrupted.
void run_workers(const std::vector<Job>& jobs, std::size_t at_once, std::size_t memory_bytes,
                 const std::function<Job(std::size_t, WorkerResult)>& finished);

WorkerResult run_worker(const Job& job, std::size_t memory_bytes);

}  // namespace parsebench
