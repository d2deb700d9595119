// Takes keywords out of the lexer's DFA and into a perfect hash table. In the DFA they would cost a
// hard-to-predict branch for each letter of every identifier.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "engines/engine.hpp"
#include "engines/shared/lexer/runtime/keyword_hash.hpp"

namespace parsebench {

// A keyword is a spelling, perhaps in either case, that a pattern, its host, also matches. Without
// the keywords the DFA finds the same token boundaries. Where no perfect hash is found there are no
// slots, and `dfa` is whole.
struct KeywordTable {
  LexerDfa dfa;
  std::vector<keywords::Slot> slots{};
  keywords::Hash hash{};
  std::set<std::int32_t> hosts{};
};

KeywordTable split_off_keywords(const Language& language);

}  // namespace parsebench
