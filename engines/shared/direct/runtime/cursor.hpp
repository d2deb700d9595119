// The place of a generated parser in its input and output. All of it stays in registers.
#pragma once

#include <csetjmp>
#include <cstddef>
#include <cstdint>

#include "engines/outcome.hpp"

namespace parsebench::direct {

// A parse ends early by one jump, so that no call has to test a result.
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

  // One store of a whole word or vector, even where that is more than the count.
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

// `Parse` returns with the cursor at what should be the end of the input. `end` is null where the
// key 0 can mean nothing else.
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
