// Decides which tokens a generated parser can recognise by their first byte.
//
// If a byte can begin only one terminal, as `"` begins a string, the parser branches on that byte
// and scans the token afterwards. Any other token is "scanned first", before the parser branches.
#pragma once

#include <bitset>
#include <vector>

#include "engines/shared/lexer/keywords.hpp"

namespace parsebench {

using ByteSet = std::bitset<256>;

struct LexerPlan {
  LexerPlan(const Grammar& grammar, const LexerDfa& dfa);

  // Whether every token of this terminal is one byte long.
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
