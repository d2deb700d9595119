// Size limits for grammar files. The lexer's limits are in theory/lex.
#pragma once

#include <cstddef>

namespace parsebench {

inline constexpr std::size_t kMaxGrammarBytes = 16 << 20;
inline constexpr std::size_t kMaxGrammarSymbols = 1'000'000;  // on all right sides together
inline constexpr std::size_t kMaxNesting = 200;               // of groups, in rules and patterns
inline constexpr std::size_t kMaxRepeatCount = 10'000;        // n in x{n}

}  // namespace parsebench
