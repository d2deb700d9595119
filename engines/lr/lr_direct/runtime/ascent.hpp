// What a directly coded LR parser keeps outside its call stack.
#pragma once

#include <cstdlib>

#include "engines/shared/direct/runtime/calls.hpp"

namespace parsebench::direct {

// A returning function sets this to say which reduction its caller has to finish.
inline unsigned exit_taken;

// The stack of production numbers that shared_rules.hpp describes. It is reused between parses.
struct SavedNumbers {
  Reduction* begin = nullptr;
  Reduction* top = nullptr;
  Reduction* end = nullptr;

  ~SavedNumbers() { std::free(begin); }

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

inline SavedNumbers held;

}  // namespace parsebench::direct
