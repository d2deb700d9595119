// Lets a run save what it has before Ctrl-C, SIGTERM or SIGHUP ends it.
#pragma once

#include <array>
#include <csignal>
#include <exception>

namespace parsebench {

// While it lives those signals are only noted; its end hands a noted one to the handler that was
// there before. One that comes over a second after the first is not put off.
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

// Throws Interrupted if a signal has been noted. For every loop that can take long.
void stop_if_interrupted();

}  // namespace parsebench
