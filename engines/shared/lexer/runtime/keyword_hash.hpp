// Tells keywords from other words with one multiplication and no branch. The generator and the
// generated lexer share this file, so they cannot hash differently.
#pragma once

#include <cstddef>
#include <cstdint>

namespace parsebench::keywords {

inline constexpr std::size_t kMaxLength = 16;

// A word's first 16 bytes, padded with zeros.
struct Word {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
};

// 16 bytes must be readable at `text`.
inline Word load(const unsigned char* text, std::size_t length) {
  static constexpr unsigned char kMasks[2 * kMaxLength] = {255, 255, 255, 255, 255, 255, 255, 255,
                                                           255, 255, 255, 255, 255, 255, 255, 255};
  Word word;
  Word mask;
  __builtin_memcpy(&word, text, sizeof word);
  __builtin_memcpy(&mask, kMasks + kMaxLength - (length < kMaxLength ? length : kMaxLength),
                   sizeof mask);
  return {word.low & mask.low, word.high & mask.high};
}

// Setting this bit turns an ASCII capital into its small letter.
inline constexpr unsigned char kCaseBit = 0x20;

struct Hash {
  std::uint64_t multiplier = 0;
  unsigned bits = 0;
  bool ignores_case = false;

  constexpr std::size_t slot_of(Word word) const {
    const std::uint64_t fold = ignores_case ? 0x0101'0101'0101'0101U * kCaseBit : 0;
    return ((word.low | fold) + (word.high | fold)) * multiplier >> (64 - bits);
  }
};

struct Slot {
  Word word;
  Word case_bits;  // of the letters that may be in either case; `word` has them set
  std::uint32_t length = 0;
  std::uint32_t token = 0;
};

[[gnu::always_inline]] inline unsigned find(Hash hash, const Slot* slots, const unsigned char* text,
                                            std::size_t length, unsigned otherwise) {
  const Word word = load(text, length);
  const Slot& slot = slots[hash.slot_of(word)];
  const Word fold = hash.ignores_case ? slot.case_bits : Word();
  const std::uint64_t difference = (slot.word.low ^ (word.low | fold.low)) |
                                   (slot.word.high ^ (word.high | fold.high)) |
                                   (slot.length ^ length);
  return otherwise ^ ((otherwise ^ slot.token) & -static_cast<unsigned>(difference == 0));
}

}  // namespace parsebench::keywords
