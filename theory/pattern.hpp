// A token pattern: a regular expression over Unicode code points.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace parsebench {

struct CodePointRange {
  char32_t first;
  char32_t last;  // inclusive
};

struct LexAction;
struct Pattern;
using PatternPtr = std::shared_ptr<const Pattern>;

// Every operator has its plain language-theoretic meaning; there are no lazy loops or anchors.
struct Pattern {
  enum class Kind { set, sequence, choice, repeat };
  static constexpr std::uint32_t kUnbounded = UINT32_MAX;

  Kind kind = Kind::sequence;
  std::vector<CodePointRange> ranges;  // set: sorted, disjoint, not empty, without surrogates
  std::vector<PatternPtr> parts;       // sequence (none: the empty string), choice; repeat has one
  std::uint32_t min = 0;               // repeat
  std::uint32_t max = kUnbounded;      // repeat
  // Only on the whole pattern of a lexer rule, and null for a plain rule; see lex/action.hpp. It is
  // not a member of LexRule or Grammar, because compiled plug-ins rely on the layout of those.
  std::shared_ptr<const LexAction> action{};
};

}  // namespace parsebench
