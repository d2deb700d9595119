// How a generated parser gets its tokens in batches from a lexer in the program.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engines/outcome.hpp"

namespace parsebench::direct {

// Each function calls the TableLexer method of the same name.
struct TokenFeed {
  void* lexer;
  const std::uint16_t* (*next_batch)(void* lexer);
  unsigned (*peek_past_batch)(void* lexer, std::size_t distance);
  std::size_t (*offset_of)(void* lexer, const std::uint16_t* token);
};

template <class Lexer>
TokenFeed feed_from(Lexer& lexer) {
  return {&lexer, [](void* it) { return static_cast<Lexer*>(it)->next_batch(); },
          [](void* it, std::size_t n) -> unsigned {
            return static_cast<Lexer*>(it)->peek_past_batch(n);
          },
          [](void* it, const std::uint16_t* token) {
            return static_cast<Lexer*>(it)->offset_of(token);
          }};
}

// The type of `parsebench_parse_feed`.
using ParseFeed = void(const TokenFeed& feed, Reduction* out, Outcome& outcome);

}  // namespace parsebench::direct
