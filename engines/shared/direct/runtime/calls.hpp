// Calls a generated function without inlining it. The cursor is passed and returned in registers.
#pragma once

#include "engines/shared/direct/runtime/cursor.hpp"

namespace parsebench::direct {

// Only two registers carry a result, so a key that cannot be reread from the input goes here.
inline unsigned returned_key;

template <class Unit>
struct Returned {
  const Unit* in;
  Reduction* out;
};

template <auto Function, class Input, class... More>
[[gnu::noinline]] Returned<typename Input::Unit> called(const typename Input::Unit* in,
                                                        Reduction* out, unsigned key,
                                                        More... more) {
  BasicCursor<Input> c{in, out, key};
  Function(c, more...);
  if constexpr (!Input::kKeyIsUnit) returned_key = c.key;
  return {c.in, c.out};
}

template <auto Function, class Input, class... More>
[[gnu::always_inline]] inline void call(BasicCursor<Input>& c, More... more) {
  const auto returned = called<Function, Input>(c.in, c.out, c.key, more...);
  c.in = returned.in;
  c.out = returned.out;
  c.key = Input::kKeyIsUnit ? *c.in : returned_key;
}

}  // namespace parsebench::direct
