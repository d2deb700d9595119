// The position of a generated parser in its input and output. It is small enough for registers.
#pragma once

#include <csetjmp>
#include <cstddef>
#include <cstdint>

#include "engines/outcome.hpp"

namespace parsebench::direct {

// An error ends the parse with one longjmp, so that no call has to test a result.
inline std::jmp_buf escape;
inline const void* failed_at;  // null: out of memory

[[noreturn, gnu::cold, gnu::noinline]] inline void fail_at(const void* place) {
  failed_at = place;
  std::longjmp(escape, 1);
}

// `Input` says what a unit of input is and how keys are read: tokens, or text through the lexer.
template <class Input>
struct BasicCursor {
  using Unit = typename Input::Unit;

  const Unit* in;
  Reduction* out;
  unsigned key;

  [[gnu::always_inline]] void look() { key = Input::look(in); }
  [[gnu::always_inline]] unsigned peek(int depth) const { return Input::peek(in, key, depth); }
  [[noreturn, gnu::always_inline]] void fail() const { fail_at(Input::token_start(in, key)); }

  // Moves to the end that a scanner found for the token at `in`.
  [[gnu::always_inline]] void pass(const Unit* end) {
    if (end == nullptr) fail_at(in);
    in = end;
  }

  // Writes the numbers padded to a whole word or vector, since one wide store beats several narrow.
  template <Reduction... Numbers>
  [[gnu::always_inline]] void emit() {
    constexpr std::size_t kCount = sizeof...(Numbers);
    static constexpr Reduction kPadded[kCount < 3 ? kCount : (kCount + 3) / 4 * 4] = {Numbers...};
    __builtin_memcpy(out, kPadded, sizeof kPadded);
    out += kCount;
  }

  template <std::size_t Count, std::size_t Room>
  [[gnu::always_inline]] void emit(const Reduction (&numbers)[Room]) {
    __builtin_memcpy(out, numbers, sizeof numbers);
    out += Count;
  }

  [[gnu::always_inline]] void emit(Reduction number) { *out++ = number; }
};

// Runs `Parse` and checks that it read all the input. `end` is needed only for text, where the key
// 0 can also be a zero byte.
template <class Input, void (*Parse)(BasicCursor<Input>&)>
[[gnu::noinline]] std::size_t parse_all(const typename Input::Unit* begin,
                                        const typename Input::Unit* end, Reduction* out) {
  BasicCursor<Input> c{begin, out, 0};
  c.look();
  Parse(c);
  if (c.key != 0 || (end != nullptr && c.in != end)) c.fail();
  return c.out - out;
}

template <class Input, void (*Parse)(BasicCursor<Input>&)>
Outcome run(const typename Input::Unit* begin, const typename Input::Unit* end, Reduction* out) {
  if (setjmp(escape) == 0) return Outcome::accept(parse_all<Input, Parse>(begin, end, out));
  if (failed_at == nullptr) return Outcome::limit();
  return Outcome::reject(Input::place(static_cast<const typename Input::Unit*>(failed_at), begin));
}

}  // namespace parsebench::direct
