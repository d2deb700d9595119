#include "engines/shared/lexer/compact_marks.hpp"

#include <array>

#ifdef __x86_64__
#include <tmmintrin.h>
#endif

namespace parsebench {

#ifdef __x86_64__
namespace {

// For each subset of eight bytes, the shuffle that packs those bytes and widens them to 16 bits.
constexpr auto kShuffles = [] {
  std::array<std::array<std::uint8_t, 16>, 256> shuffles{};
  for (unsigned chosen = 0; chosen < 256; ++chosen) {
    shuffles[chosen].fill(0x80);
    for (unsigned byte = 0, place = 0; byte < 8; ++byte) {
      if ((chosen >> byte & 1) != 0) shuffles[chosen][2 * place++] = byte;
    }
  }
  return shuffles;
}();

[[gnu::target("ssse3,popcnt")]] inline Token* pack(__m128i bytes, unsigned chosen, Token* tokens) {
  const __m128i shuffle = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&kShuffles[chosen]));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(tokens), _mm_shuffle_epi8(bytes, shuffle));
  return tokens + __builtin_popcount(chosen);
}

[[gnu::target("ssse3,popcnt")]] Token* compact_by_vector(const std::uint8_t* marks,
                                                         std::size_t count, Token* tokens) {
  for (std::size_t i = 0; i < count; i += kMarkBlock) {
    const __m128i block = _mm_loadu_si128(reinterpret_cast<const __m128i*>(marks + i));
    const __m128i terminals = _mm_subs_epu8(block, _mm_set1_epi8(1));
    const unsigned chosen =
        _mm_movemask_epi8(_mm_cmpeq_epi8(terminals, _mm_setzero_si128())) ^ 0xFFFF;
    tokens = pack(terminals, chosen & 0xFF, tokens);
    tokens = pack(_mm_srli_si128(terminals, 8), chosen >> 8, tokens);
  }
  return tokens;
}

}  // namespace
#endif

Token* compact_marks(const std::uint8_t* marks, std::size_t count, Token* tokens) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("ssse3") && __builtin_cpu_supports("popcnt")) {
    return compact_by_vector(marks, count, tokens);
  }
#endif
  return compact_marks_portably(marks, count, tokens);
}

Token* compact_marks_portably(const std::uint8_t* marks, std::size_t count, Token* tokens) {
  for (std::size_t i = 0; i < count; ++i) {
    *tokens = static_cast<Token>(marks[i] - 1);
    tokens += marks[i] > 1 ? 1 : 0;
  }
  return tokens;
}

}  // namespace parsebench
