// Skips a run of bytes that keep the lexer's DFA in one state, such as white space or digits.
//
// A set is two 64-bit masks over ASCII, without byte 0. The zeros after the text therefore end
// every run, and no load reaches past the 64 bytes of that padding. Define PARSEBENCH_PORTABLE to
// do without vector instructions.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#if defined(__SSSE3__) && !defined(PARSEBENCH_PORTABLE)
#include <immintrin.h>
#define PARSEBENCH_VECTORS
#endif

#define PARSEBENCH_INLINE [[gnu::always_inline]] inline

namespace parsebench::runs {

using Byte = unsigned char;

template <std::uint64_t Low, std::uint64_t High>
struct Set {
  static constexpr bool has(unsigned byte) {
    return byte < 128 && ((byte < 64 ? Low : High) >> byte % 64 & 1) != 0;
  }
  static constexpr std::array<bool, 256> kTable = [] {
    std::array<bool, 256> table{};
    for (unsigned byte = 0; byte < 256; ++byte) table[byte] = has(byte);
    return table;
  }();

  static constexpr int kSize = __builtin_popcountll(Low) + __builtin_popcountll(High);
  static constexpr int kFirst = Low != 0 ? __builtin_ctzll(Low) : 64 + __builtin_ctzll(High);
  static constexpr int kLast = High != 0 ? 127 - __builtin_clzll(High) : 63 - __builtin_clzll(Low);
  static constexpr int kHoles = kLast - kFirst + 1 - kSize;

  static constexpr int hole(int index) {
    int byte = kFirst;
    while (has(byte) || index-- > 0) ++byte;
    return byte;
  }

  // By low nibble: a bit for each high nibble that makes a member.
  static constexpr std::array<Byte, 16> kRows = [] {
    std::array<Byte, 16> rows{};
    for (unsigned byte = 0; byte < 128; ++byte) rows[byte % 16] |= has(byte) << byte / 16;
    return rows;
  }();
  // By low nibble: one member with that nibble, or a byte that equals none.
  static constexpr std::array<Byte, 16> kMembers = [] {
    std::array<Byte, 16> members{};
    for (unsigned byte = 0; byte < 128; ++byte) {
      if (has(byte) || byte < 16) members[byte % 16] = has(byte) ? byte : 0x80;
    }
    return members;
  }();
  static constexpr bool kNibblesDiffer = [] {
    for (const Byte row : kRows) {
      if ((row & (row - 1)) != 0) return false;
    }
    return true;
  }();
};

inline const Byte* text_end;

// For one set and a stretch of the text: a bit for each byte, set where the byte ends a run.
struct Window {
  static constexpr std::ptrdiff_t kBytes = 2048;

  const Byte* begin;
  std::size_t length;
  Window* next_used;
  std::uint64_t stops[kBytes / 64 + 1];
};
inline Window* used_windows;

// To be called before each text is lexed.
inline void begin_text(const Byte* end) {
  text_end = end;
  for (; used_windows != nullptr; used_windows = used_windows->next_used) used_windows->length = 0;
}

#ifdef PARSEBENCH_VECTORS

#ifdef __AVX2__
struct Lanes {
  using Vector = signed char __attribute__((vector_size(32)));
  static constexpr unsigned kAll = 0xFFFFFFFF;

  PARSEBENCH_INLINE static unsigned bits(Vector v) { return _mm256_movemask_epi8((__m256i)v); }
  PARSEBENCH_INLINE static Vector look_up(const std::array<Byte, 16>& table, Vector v) {
    const __m128i half = _mm_loadu_si128((const __m128i*)table.data());
    return (Vector)_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(half), (__m256i)v);
  }
  PARSEBENCH_INLINE static Vector high_nibbles(Vector v) {
    return (Vector)_mm256_srli_epi16((__m256i)v, 4) & 15;
  }
};
#else
struct Lanes {
  using Vector = signed char __attribute__((vector_size(16)));
  static constexpr unsigned kAll = 0xFFFF;

  PARSEBENCH_INLINE static unsigned bits(Vector v) { return _mm_movemask_epi8((__m128i)v); }
  PARSEBENCH_INLINE static Vector look_up(const std::array<Byte, 16>& table, Vector v) {
    return (Vector)_mm_shuffle_epi8(_mm_loadu_si128((const __m128i*)table.data()), (__m128i)v);
  }
  PARSEBENCH_INLINE static Vector high_nibbles(Vector v) {
    return (Vector)_mm_srli_epi16((__m128i)v, 4) & 15;
  }
};
#endif

inline constexpr std::array<Byte, 16> kBitOfNibble{1, 2, 4, 8, 16, 32, 64, 128};

// A bit for each byte at `p` that is not in the set, by the shortest test that the set allows.
// Bytes past ASCII are negative here, and look up zero.
template <class S>
PARSEBENCH_INLINE unsigned stops(const Byte* p) {
  Lanes::Vector v;
  __builtin_memcpy(&v, p, sizeof v);
  if constexpr (S::kNibblesDiffer) {
    return Lanes::bits(Lanes::look_up(S::kMembers, v) == v) ^ Lanes::kAll;
  } else if constexpr (S::kHoles + (S::kLast < 127) <= 3) {
    auto stop = v < (signed char)S::kFirst;
    if constexpr (S::kLast < 127) stop |= v > (signed char)S::kLast;
    if constexpr (S::kHoles > 0)
      stop |= v == (signed char)std::integral_constant<int, S::hole(0)>();
    if constexpr (S::kHoles > 1)
      stop |= v == (signed char)std::integral_constant<int, S::hole(1)>();
    if constexpr (S::kHoles > 2)
      stop |= v == (signed char)std::integral_constant<int, S::hole(2)>();
    return Lanes::bits(stop);
  } else {
    const auto column = Lanes::look_up(kBitOfNibble, Lanes::high_nibbles(v));
    return Lanes::bits((Lanes::look_up(S::kRows, v) & column) == 0);
  }
}

// The next token begins where a run ends, so the whole parse would wait about twenty cycles for
// each vector test. The tests are therefore made in advance for a window of text, and leave a bit
// for each byte. Skipping a run then costs one load and a count of trailing zeros.
template <class S>
inline Window window;

template <class S>
[[gnu::noinline]] void move_window(const Byte* p) {
  Window& w = window<S>;
  if (w.length == 0) w.next_used = std::exchange(used_windows, &w);
  w.begin = p;
  w.length = text_end - p < Window::kBytes ? text_end - p + 1 : Window::kBytes;
  // skip() loads 64 bits at a time, so it can read the bits of 64 bytes past the window.
  const std::size_t tested =
      text_end - p < Window::kBytes + 64 ? text_end - p + 1 : Window::kBytes + 64;
  for (std::size_t block = 0; block * 64 < tested; ++block, p += 64) {
    __builtin_prefetch(p + Window::kBytes);
    std::uint64_t found = 0;
    for (unsigned at = 0; at < 64; at += sizeof(Lanes::Vector)) {
      found |= std::uint64_t{stops<S>(p + at)} << at;
    }
    w.stops[block] = found;
  }
}

template <class S>
PARSEBENCH_INLINE const Byte* skip(const Byte* p) {
  Window& w = window<S>;
  for (;;) {
    const std::size_t offset =
        reinterpret_cast<std::uintptr_t>(p) - reinterpret_cast<std::uintptr_t>(w.begin);
    if (__builtin_expect(offset >= w.length, false)) {
      move_window<S>(p);
      continue;
    }
    std::uint64_t found = 0;
    __builtin_memcpy(&found, reinterpret_cast<const Byte*>(w.stops) + offset / 8, sizeof found);
    found >>= offset % 8;
    if (__builtin_expect(found != 0, true))
      return p + static_cast<unsigned>(__builtin_ctzll(found));
    p += 56;
  }
}

#else

template <class S>
PARSEBENCH_INLINE const Byte* skip(const Byte* p) {
  while (S::kTable[*p]) ++p;
  return p;
}

#endif

// The run between two tokens is mostly absent or one space. Those cases are branches, so that the
// processor can go on to the next token without waiting for a vector.
template <class S>
PARSEBENCH_INLINE const Byte* skip_blanks(const Byte* p) {
  if (*p > S::kLast) return p;
  if (S::has(' ') && *p == ' ' && p[1] > S::kLast) return p + 1;
  return skip<S>(p);
}

}  // namespace parsebench::runs
