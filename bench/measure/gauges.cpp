#include "bench/measure/gauges.hpp"

#include <fcntl.h>
#include <linux/perf_event.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <vector>

#if defined(__SANITIZE_ADDRESS__)
#define PARSEBENCH_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define PARSEBENCH_SANITIZED
#endif
#endif

namespace parsebench {
namespace {

thread_local std::uint64_t allocations = 0;

// Returns -1 if `status` has no line with this key.
std::int64_t status_bytes(const char* status, const char* key) {
  const char* line = std::strstr(status, key);
  return line == nullptr ? -1 : std::strtoll(line + std::strlen(key), nullptr, 10) * 1024;
}

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

int open_counter(HardwareCounter::Event event) {
  perf_event_attr attributes{};
  attributes.size = sizeof attributes;
  attributes.type = PERF_TYPE_HARDWARE;
  attributes.config = event == HardwareCounter::Event::instructions ? PERF_COUNT_HW_INSTRUCTIONS
                                                                    : PERF_COUNT_HW_BRANCH_MISSES;
  attributes.exclude_kernel = 1;
  attributes.exclude_hv = 1;
  attributes.pinned = 1;  // count all the time or not at all, and never estimate
  return static_cast<int>(
      syscall(SYS_perf_event_open, &attributes, 0, -1, -1, PERF_FLAG_FD_CLOEXEC));
}

}  // namespace

PeakMemory::PeakMemory() {
  take_reading();  // loads the pages of the code that takes readings
  malloc_trim(0);  // otherwise an engine could reuse freed pages without being measured
  const Descriptor reset(open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC));
  if (write(reset.number(), "5", 1) == 1) start_ = take_reading();
}

// The figures are subtracted from each other, so a single read must give them all.
std::optional<PeakMemory::Reading> PeakMemory::take_reading() {
  const Descriptor file(open("/proc/self/status", O_RDONLY | O_CLOEXEC));
  const ssize_t size = read(file.number(), status_.data(), status_.size() - 1);
  if (size <= 0) return std::nullopt;
  status_[static_cast<std::size_t>(size)] = 0;
  const Reading reading{status_bytes(status_.data(), "\nVmHWM:"),
                        status_bytes(status_.data(), "\nVmRSS:"),
                        status_bytes(status_.data(), "\nRssFile:")};
  if (std::min({reading.peak, reading.resident, reading.of_files}) < 0) return std::nullopt;
  return reading;
}

std::optional<std::uint64_t> PeakMemory::bytes() {
  const std::optional<Reading> now = take_reading();
  if (!start_ || !now) return std::nullopt;
  // The kernel resets the peak from a rough count, so a peak that has not risen is unreliable.
  const std::int64_t peak = now->peak > start_->peak ? now->peak : now->resident;
  return std::max<std::int64_t>(peak - now->of_files - (start_->resident - start_->of_files), 0);
}

StackDepth::StackDepth(const GuardedMemory& stack)
    : bottom_(stack.as<char>()), top_(static_cast<char*>(__builtin_frame_address(0))) {
  constexpr std::size_t kRoomForThisCall = 2048;
  const std::size_t unused = static_cast<std::size_t>(top_ - bottom_) - kRoomForThisCall;
  madvise(bottom_, unused / page_size() * page_size(), MADV_DONTNEED);
}

// Finds the deepest nonzero byte of the stack. Only a resident page can contain one.
[[gnu::no_sanitize_address]] std::uint64_t StackDepth::bytes() const {
  std::vector<unsigned char> resident(static_cast<std::size_t>(top_ - bottom_) / page_size());
  if (mincore(bottom_, resident.size() * page_size(), resident.data()) != 0) return 0;
  const auto first =
      std::find_if(resident.begin(), resident.end(), [](auto page) { return page & 1; });
  const volatile char* deepest =
      bottom_ + static_cast<std::size_t>(first - resident.begin()) * page_size();
  while (deepest < top_ && *deepest == 0) ++deepest;
  return static_cast<std::uint64_t>(top_ - deepest);
}

Allocations::Allocations() : start_(allocations) {}

std::optional<std::uint64_t> Allocations::count() const {
#ifdef PARSEBENCH_SANITIZED
  return std::nullopt;
#endif
  return allocations - start_;
}

HardwareCounter::HardwareCounter(Event event) : counter_(open_counter(event)) {}

std::optional<std::uint64_t> HardwareCounter::count() const {
  std::uint64_t events = 0;
  if (read(counter_.number(), &events, sizeof events) != sizeof events || events == 0)
    return std::nullopt;
  return events;
}

}  // namespace parsebench

#ifndef PARSEBENCH_SANITIZED
// This replaces the standard operator. The other forms of new call it, and delete calls free().
void* operator new(std::size_t bytes) {
  ++parsebench::allocations;
  if (void* memory = std::malloc(std::max<std::size_t>(bytes, 1))) return memory;
  throw std::bad_alloc();
}
#endif
