// Times one measurement in a worker process, using Google Benchmark.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace parsebench {

struct TimerRequest {
  std::string name;
  double min_time_s = 0;  // 0: exactly one pass
  std::uint64_t bytes = 0;
  std::uint64_t tokens = 0;
};

struct TimerReading {
  double ns_per_pass = 0;  // real time
  std::string report;      // Google Benchmark's JSON
};

// Call this in the parent, so that the library inspects the machine once and not in every worker.
void prepare_timer();

TimerReading time_passes(const TimerRequest& request, const std::function<void()>& pass);

}  // namespace parsebench
