// What a directly coded LR parser keeps outside its call stack.
#pragma once

#include <cstdlib>

#include "engines/shared/direct/runtime/calls.hpp"

namespace parsebench::direct {

// Set by a function that returns: the reduction that its caller has to finish.
inline unsigned exit_taken;

// The numbers of productions that share their states with others. The stack doubles when full, and
// is kept from parse to parse.
struct HeldNumbers {
  Reduction* begin = nullptr;
  Reduction* top = nullptr;
  Reduction* end = nullptr;

  ~HeldNumbers() { std::free(begin); }

  [[gnu::always_inline]] void push(Reduction number) {
    if (top == end) grow();
    *top++ = number;
  }
  [[gnu::always_inline]] Reduction pop() { return *--top; }

  [[gnu::cold, gnu::noinline]] void grow() {
    const std::size_t size = end - begin;
    const std::size_t larger = size == 0 ? 1024 : 2 * size;
    void* moved = std::realloc(begin, larger * sizeof(Reduction));
    if (moved == nullptr) fail_at(nullptr);
    begin = static_cast<Reduction*>(moved);
    top = begin + size;
    end = begin + larger;
  }
};

inline HeldNumbers held;

}  // namespace parsebench::direct
