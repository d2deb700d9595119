// What the first byte of a token tells a generated parser.
//
// Where a byte can begin only one terminal, the parser decides on that byte and scans the token
// afterwards, on a path that already knows what it is. Other tokens are scanned first.
#pragma once

#include <bitset>
#include <vector>

#include "engines/shared/lexer/keywords.hpp"

namespace parsebench {

using ByteSet = std::bitset<256>;

struct LexerPlan {
  explicit LexerPlan(const Language& language);

  // Whether each token of this terminal is its first byte and no more.
  bool is_single_byte(TerminalId terminal) const;

  KeywordTable keywords;
  ByteSet blanks;      // any run of these between tokens is skipped, whatever follows it
  ByteSet scan_first;  // the bytes that begin tokens which are scanned first
  IndexVector<TerminalId, ByteSet> first_bytes;  // none for a terminal that is scanned first
  IndexVector<TerminalId, bool> scanned_first;
};

// The states that `first_bytes` and any bytes after them lead to, the nearer ones first.
std::vector<LexerDfa::State> states_after(const LexerDfa& dfa, const ByteSet& first_bytes);

}  // namespace parsebench
