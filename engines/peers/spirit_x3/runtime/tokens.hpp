// X3 parsers of tokens, which work both on an array of tokens and on text. None has an attribute.
#pragma once

#include "engines/peers/spirit_x3/runtime/reduce.hpp"

// End markers follow the tokens, and zero bytes the text, so that both can be read at their end.
using Tokens = const std::uint16_t*;
using Text = const unsigned char*;

constexpr unsigned kEnd = 0;
constexpr unsigned kSkipped = ~0U;

// Finds a token in text. The generated lexer.hpp specialises this for each token that can occur.
template <unsigned kToken>
struct Lexeme {
  static constexpr bool kKnownByFirstByte = true;  // nothing else starts with its bytes
  static bool can_start(unsigned char) { return false; }
  static bool scan(Text&, Text) { return false; }  // whether it is the longest match
};

template <unsigned kToken>
inline bool match(Text& at, Text end) {
  Text next = at;
  if (!Lexeme<kToken>::can_start(*at) || !Lexeme<kToken>::scan(next, end)) return false;
  at = next;
  return true;
}

// Skips white space and comments, so that each parser starts at a token or at the end of the text.
inline Text skip(Text at, Text end);

template <unsigned kToken>
struct TokenParser : x3::parser<TokenParser<kToken>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  bool parse(Tokens& at, const auto&...) const {
    if (*at != kToken) return false;
    ++at;
    return true;
  }

  bool parse(Text& at, Text end, const auto&...) const {
    Text next = at;
    if (!match<kToken>(next, end)) return false;
    at = skip(next, end);
    return true;
  }
};

template <unsigned kToken>
constexpr TokenParser<kToken> token{};

// The and-predicate `&(token<A> | token<B> | ...)`. It may take malformed text for a token, since
// no parse gets past such text in any case.
template <unsigned... kTokens>
struct AheadParser : x3::parser<AheadParser<kTokens...>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  bool parse(Tokens at, const auto&...) const { return ((*at == kTokens) || ...); }
  bool parse(Text at, Text end, const auto&...) const { return (is_next<kTokens>(at, end) || ...); }

  template <unsigned kToken>
  static bool is_next(Text at, Text end) {
    if (kToken == kEnd) return at == end;
    if (Lexeme<kToken>::kKnownByFirstByte) return Lexeme<kToken>::can_start(*at);
    return match<kToken>(at, end);
  }
};

template <unsigned... kTokens>
constexpr AheadParser<kTokens...> ahead{};
