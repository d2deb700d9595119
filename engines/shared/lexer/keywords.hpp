// Takes keywords out of the lexer's DFA and into a perfect hash table. In the DFA they would cost a
// hard-to-predict branch for each letter of every identifier.
#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "engines/engine.hpp"
#include "engines/shared/lexer/runtime/keyword_hash.hpp"

namespace parsebench {

// A keyword is a fixed spelling, possibly case-insensitive, that a pattern also matches, as an
// identifier matches `if`. That pattern's token is its host. Removing keywords moves no token
// boundary. If no perfect hash is found, `slots` is empty and `dfa` keeps the keywords.
struct KeywordTable {
  LexerDfa dfa;
  std::vector<keywords::Slot> slots{};
  keywords::Hash hash{};
  std::set<std::int32_t> hosts{};
};

KeywordTable split_off_keywords(const Grammar& grammar, const LexerDfa& dfa);

}  // namespace parsebench
