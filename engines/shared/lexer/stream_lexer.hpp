// Lexes a block of text as eight parts (streams) at once, with no branch that depends on the text.
//
// One DFA walk waits for a load at every byte; eight walks overlap those waits. Each stream but the
// first guesses its start state. Afterwards the previous stream's walk continues into it and
// corrects it, until both walks are in the same state. That usually takes only a few bytes.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "theory/lex/dfa.hpp"

namespace parsebench {

class StreamLexer {
 public:
  static constexpr std::size_t kStreams = 8;
  // The lengths are not powers of two, which would map all the streams to one cache set.
  static constexpr std::size_t kLongStream = 1040;
  static constexpr std::size_t kShortStream = 144;
  static constexpr std::size_t kMaxBytes = kStreams * kLongStream;

  explicit StreamLexer(const LexerDfa& dfa);

  struct Progress {
    std::size_t bytes = 0;  // ends at a token boundary; 0 if the text is short or the DFA large
    bool stuck = false;     // the next token is invalid, or longest match has to back up in it
  };

  // `text` begins at a token boundary. Advances `tokens`, and may overwrite 16 more.
  Progress read(std::string_view text, Token*& tokens) const;

  // An estimate from a sample, for a text of at least a kilobyte.
  bool has_short_tokens(std::string_view text) const;

 private:
  // [state * 256 + byte] is the next state * 256, plus a mark for what ends before that byte.
  // One of the two is filled: the narrow one if the states allow, since it takes half the cache.
  std::vector<std::uint16_t> narrow_;
  std::vector<std::uint32_t> wide_;
};

}  // namespace parsebench
