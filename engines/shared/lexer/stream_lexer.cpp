#include "engines/shared/lexer/stream_lexer.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "engines/shared/lexer/compact_marks.hpp"

namespace parsebench {
namespace {

using State = LexerDfa::State;

constexpr std::size_t kMaxStates = 4096;
constexpr std::uint32_t kStartRow = LexerDfa::kStart * 256;

// A mark is 0 inside a token, kSkipped or a terminal plus kSkipped where one ends, or kStuck.
constexpr std::uint32_t kSkipped = 1;
constexpr std::uint32_t kStuck = 255;

// The state that loops on the most bytes, such as a string's body. A stream that meets bytes which
// form no token has probably started inside that state, so it continues from there.
State most_looping_state(const LexerDfa& dfa) {
  std::vector<int> self_loops(dfa.state_count());
  for (std::size_t state = LexerDfa::kStart; state < dfa.state_count(); ++state) {
    for (unsigned byte = 0; byte < 256; ++byte) self_loops[state] += dfa.next(state, byte) == state;
  }
  return static_cast<State>(std::max_element(self_loops.begin(), self_loops.end()) -
                            self_loops.begin());
}

std::uint32_t entry_for(const LexerDfa& dfa, State state, std::uint8_t byte, State most_looping) {
  if (const State next = dfa.next(state, byte); next != LexerDfa::kDead) return next * 256U;
  const State restart = dfa.next(LexerDfa::kStart, byte);
  const std::int32_t accepted = dfa.accepts[state];
  if (restart == LexerDfa::kDead) return most_looping * 256U + kStuck;
  if (accepted == LexerDfa::kNothing) return restart * 256U + kStuck;
  return restart * 256U + kSkipped + (accepted == LexerDfa::kSkip ? 0 : accepted);
}

template <class Entry>
std::uint32_t step(const Entry* table, std::uint32_t entry, std::uint8_t byte) {
  return table[(entry & ~0xFFU) | byte];
}

template <std::size_t Length, class Entry>
void mark_streams(const Entry* table, const std::uint8_t* text, std::uint8_t* marks) {
  std::array<std::uint32_t, StreamLexer::kStreams> entries{};
  entries.fill(kStartRow);
  for (std::size_t i = 0; i < Length; ++i) {
#pragma GCC unroll 8
    for (std::size_t stream = 0; stream < StreamLexer::kStreams; ++stream) {
      entries[stream] = step(table, entries[stream], text[stream * Length + i]);
      marks[stream * Length + i] = static_cast<std::uint8_t>(entries[stream]);
    }
  }
  const auto last = entries;  // a copy, so that the loop above can keep `entries` in registers
  std::uint32_t actual = last[0];
  for (std::size_t stream = 1; stream < StreamLexer::kStreams; ++stream) {
    std::uint32_t guess = kStartRow;
    for (std::size_t i = stream * Length; i < (stream + 1) * Length; ++i) {
      actual = step(table, actual, text[i]);
      guess = step(table, guess, text[i]);
      marks[i] = static_cast<std::uint8_t>(actual);
      if ((actual ^ guess) < 256) {
        actual = last[stream];
        break;
      }
    }
  }
}

template <class Entry>
StreamLexer::Progress read_with(const Entry* table, std::string_view text, Token*& tokens) {
  std::array<std::uint8_t, StreamLexer::kMaxBytes + kMarkBlock> marks;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::size_t length = StreamLexer::kMaxBytes;
  if (text.size() >= length) {
    mark_streams<StreamLexer::kLongStream>(table, bytes, marks.data());
  } else {
    length = StreamLexer::kStreams * StreamLexer::kShortStream;
    if (text.size() < length) return {};
    mark_streams<StreamLexer::kShortStream>(table, bytes, marks.data());
  }
  const auto* stuck = static_cast<std::uint8_t*>(std::memchr(marks.data(), kStuck, length));
  std::size_t end = stuck != nullptr ? stuck - marks.data() : length;
  while (end > 0 && marks[end - 1] == 0) --end;
  std::memset(marks.data() + end, 0, kMarkBlock);
  tokens = compact_marks(marks.data(), end, tokens);
  return {end == 0 ? 0 : end - 1, stuck != nullptr};
}

template <class Entry>
std::size_t count_tokens(const Entry* table, std::string_view text) {
  std::size_t count = 0;
  std::uint32_t entry = kStartRow;
  for (const char byte : text) {
    entry = step(table, entry, static_cast<std::uint8_t>(byte));
    count += entry % 256 > kSkipped && entry % 256 != kStuck ? 1 : 0;
  }
  return count;
}

}  // namespace

StreamLexer::StreamLexer(const LexerDfa& dfa) {
  if (dfa.state_count() > kMaxStates || dfa.invalid_token + kSkipped > kStuck) return;
  const State most_looping = most_looping_state(dfa);
  for (std::size_t state = 0; state < dfa.state_count(); ++state) {
    for (unsigned byte = 0; byte < 256; ++byte) {
      wide_.push_back(entry_for(dfa, state, byte, most_looping));
    }
  }
  if (dfa.state_count() > 256) return;
  narrow_.assign(wide_.begin(), wide_.end());
  wide_ = std::vector<std::uint32_t>();
}

StreamLexer::Progress StreamLexer::read(std::string_view text, Token*& tokens) const {
  if (!narrow_.empty()) return read_with(narrow_.data(), text, tokens);
  return wide_.empty() ? Progress() : read_with(wide_.data(), text, tokens);
}

bool StreamLexer::has_short_tokens(std::string_view text) const {
  // Streams cost by the byte and a fused lexer by the token; they break even about here.
  constexpr std::size_t kShortToken = 5;
  constexpr std::size_t kSamples = 4;
  constexpr std::size_t kSampleBytes = 160;
  if (narrow_.empty() && wide_.empty()) return false;
  std::size_t tokens = 0;
  for (std::size_t i = 0; i < kSamples; ++i) {
    const auto sample = text.substr(text.size() / (2 * kSamples) * (2 * i + 1), kSampleBytes);
    tokens +=
        wide_.empty() ? count_tokens(narrow_.data(), sample) : count_tokens(wide_.data(), sample);
  }
  return tokens * kShortToken >= kSamples * kSampleBytes;
}

}  // namespace parsebench
