#include "bench/worker/interruption.hpp"

#include <atomic>
#include <cstdint>
#include <ctime>

namespace parsebench {
namespace {

constexpr std::array kEndingSignals{SIGINT, SIGTERM, SIGHUP};

std::atomic<int> noted_signal = 0;
std::atomic<std::int64_t> noted_at_ms = 0;

// `timeout` and batch systems send a signal twice in a row, so a quick repeat is ignored.
void note_signal(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  if (noted_signal == 0) {
    noted_at_ms = now_ms;
    noted_signal = signal;
  } else if (now_ms - noted_at_ms > 1000) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

DeferredSignals::DeferredSignals() {
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < kEndingSignals.size(); ++i) {
    sigaction(kEndingSignals[i], nullptr, &before_[i]);
    if (before_[i].sa_handler != SIG_IGN) sigaction(kEndingSignals[i], &action, nullptr);
  }
}

DeferredSignals::~DeferredSignals() {
  for (std::size_t i = 0; i < kEndingSignals.size(); ++i)
    sigaction(kEndingSignals[i], &before_[i], nullptr);
  if (const int signal = noted_signal.exchange(0)) std::raise(signal);
}

void stop_if_interrupted() {
  if (noted_signal != 0) throw Interrupted();
}

}  // namespace parsebench
