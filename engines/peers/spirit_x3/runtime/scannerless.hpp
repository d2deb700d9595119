// Helpers for the two scannerless X3 parsers in controls/.
#pragma once

#include <string_view>

#include "engines/peers/spirit_x3/runtime/reduce.hpp"

// Ranges of bytes. X3's own character classes ask the locale, which is slower.
template <unsigned char kFirst, unsigned char kLast>
struct Bytes : x3::char_parser<Bytes<kFirst, kLast>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;
  bool test(unsigned char byte, const auto&) const { return byte >= kFirst && byte <= kLast; }
};
template <unsigned char kFirst, unsigned char kLast = kFirst>
constexpr Bytes<kFirst, kLast> bytes{};

template <class Rule, class Skipper>
parsebench::Outcome parse_all(std::string_view text, const Rule& start, const Skipper& skipper,
                              parsebench::Reduction* const out) {
  const char* first = text.data();
  const char* const last = first + text.size();
  parsebench::Reduction* cursor = out;
  const bool matched = x3::phrase_parse(first, last, x3::with<Output>(cursor)[start], skipper);
  return matched && first == last ? parsebench::Outcome::accept(cursor - out)
                                  : parsebench::Outcome::reject();
}
