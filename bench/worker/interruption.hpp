// Lets a run save what it has before Ctrl-C, SIGTERM or SIGHUP ends it.
#pragma once

#include <array>
#include <csignal>
#include <exception>

namespace parsebench {

// While this object exists, those signals are only recorded. The destructor passes a recorded
// signal to the previous handler. Another signal, over a second after the first, acts at once.
class DeferredSignals {
 public:
  DeferredSignals();
  ~DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;

 private:
  std::array<struct sigaction, 3> before_{};
};

struct Interrupted : std::exception {
  const char* what() const noexcept override { return "interrupted"; }
};

// Throws Interrupted if a signal has been recorded. Every long loop must call this.
void stop_if_interrupted();

}  // namespace parsebench
