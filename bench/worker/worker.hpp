// Runs a job in its own process, so that a crash, an overflow or a hang affects only that job. A
// worker is a fork: it sees all of the parent's memory, and sends messages back.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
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

using Messages = std::vector<std::string>;

template <class T>
std::string to_message(const T& value) {
  static_assert(std::is_trivially_copyable_v<T>);
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <class T>
T from_message(std::string_view message) {
  std::array<char, sizeof(T)> bytes{};
  message.copy(bytes.data(), bytes.size());
  return std::bit_cast<T>(bytes);
}

// In `bytes`, each message follows its size, a 64-bit number. An unfinished message is dropped.
Messages split_messages(std::string_view bytes);

// The worker's connection to its parent. A message that was sent arrives even if the worker dies.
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
  void set_time_limit(double seconds);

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
  Messages messages;
  std::optional<Failure> failure;  // empty if the job returned normally
  // True if the job threw InputError, as for a full disk. That is not the engine's fault.
  bool bad_input = false;

  template <class T>
  T value(std::size_t index) const {
    return from_message<T>(messages.at(index));
  }
};

// A job runs on a call stack of kCallStackBytes. An exception that it throws becomes its Failure.
using Job = std::function<void(Channel&)>;

inline constexpr std::size_t kCallStackBytes = std::size_t{1} << 30;

// Returns `bytes`, or less if address space is limited and other reservations need their share.
std::size_t reservable(std::size_t bytes);

// A worker that uses `memory_bytes` more than its parent is killed. No worker outlives the call or
// the caller. May throw Interrupted.
WorkerResult run_worker(const Job& job, std::size_t memory_bytes);

}  // namespace parsebench
