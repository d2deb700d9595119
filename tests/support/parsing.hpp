// Runs a parser in the test's own process.
#pragma once

#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "system/guarded_memory.hpp"
#include "theory/lex/tokenize.hpp"

namespace parsebench::testing {

struct Parsed {
  Outcome outcome;
  std::vector<Reduction> reductions;

  bool accepted() const { return outcome.status == Status::accepted; }
};

inline Reduction* output_buffer() {
  static const GuardedMemory memory(std::size_t{1} << 30);
  return memory.as<Reduction>();
}

inline Parsed collect(const Outcome& outcome) {
  return {outcome, {output_buffer(), output_buffer() + outcome.reductions}};
}

inline Parsed parse_tokens(Parser& parser, const TokenBuffer& tokens) {
  parser.preload(tokens.span());
  return collect(parser.parse_tokens(tokens.span(), output_buffer()));
}

inline Parsed parse_text(Parser& parser, const std::string& text) {
  // A vector of the exact size lets AddressSanitizer see a read past the padding.
  std::vector<char> padded(text.size() + kTextPadding);
  text.copy(padded.data(), text.size());
  return collect(parser.parse_text({padded.data(), text.size()}, output_buffer()));
}

}  // namespace parsebench::testing
