// The functions through which the program calls a generated parser. The parser defines those it
// has; they mean what the members of Parser (engines/engine.hpp) mean, and must not throw.
#pragma once

#include <cstddef>
#include <cstdint>

#include "engines/outcome.hpp"

#pragma GCC visibility push(default)
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wreturn-type-c-linkage"
#endif
extern "C" {

// Left out by a parser of text alone.
parsebench::Outcome parsebench_parse_tokens(void* state, const std::uint16_t* tokens,
                                            std::size_t count, parsebench::Reduction* out);

// If this is left out, the reference lexer feeds parsebench_parse_tokens().
parsebench::Outcome parsebench_parse_text(void* state, const char* text, std::size_t size,
                                          parsebench::Reduction* out);

// The rest is optional. Without parsebench_create(), `state` is null.
void* parsebench_create(int variant);
void parsebench_destroy(void* state);
void parsebench_preload(void* state, const std::uint16_t* tokens, std::size_t count);
}
#ifdef __clang__
#pragma clang diagnostic pop
#endif
#pragma GCC visibility pop
