#include "system/guarded_memory.hpp"

#include <sys/mman.h>

#include <cstdint>

#include "system/errors.hpp"

namespace parsebench {
namespace {

// A guard is larger than any stack frame or single write, so that no access can skip over it.
constexpr std::size_t kGuardBytes = std::size_t{1} << 20;

GuardedMemory* live = nullptr;

}  // namespace

GuardedMemory::GuardedMemory(std::size_t bytes) {
  for (std::size_t units = bytes / kGuardBytes + 1; units > 0; units /= 2) {
    size_ = units * kGuardBytes;
    void* mapped = mmap(nullptr, size_ + 2 * kGuardBytes, PROT_NONE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapped == MAP_FAILED) continue;
    data_ = static_cast<char*>(mapped) + kGuardBytes;
    if (mprotect(data_, size_, PROT_READ | PROT_WRITE) == 0) {
      next_ = live;
      live = this;
      return;
    }
    munmap(mapped, size_ + 2 * kGuardBytes);
  }
  throw LimitError("out of address space");
}

GuardedMemory::~GuardedMemory() {
  GuardedMemory** link = &live;
  while (*link != this) link = &(*link)->next_;
  *link = next_;
  munmap(data_ - kGuardBytes, size_ + 2 * kGuardBytes);
}

bool GuardedMemory::is_guard(const void* address) {
  const auto at = reinterpret_cast<std::uintptr_t>(address);
  for (const GuardedMemory* memory = live; memory != nullptr; memory = memory->next_) {
    const auto begin = reinterpret_cast<std::uintptr_t>(memory->data_);
    if (begin - at - 1 < kGuardBytes || at - (begin + memory->size_) < kGuardBytes) return true;
  }
  return false;
}

}  // namespace parsebench
