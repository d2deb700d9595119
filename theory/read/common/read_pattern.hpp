// Reads the regular expressions of %token and %skip.
#pragma once

#include "theory/lex/lazy_loops.hpp"
#include "theory/read/common/cursor.hpp"

namespace parsebench {

struct WrittenPattern {
  PatternPtr pattern;
  std::string source{};  // what stands between the slashes, unless it has lazy loops or a flag
};

// Reads `/.../` or `/.../i`, starting at the first slash. Throws Mistake or LimitError.
WrittenPattern read_pattern(Cursor& cursor, const Source& source);

// without_lazy_loops() for the pattern that stands at `offset`. Throws LimitError.
PatternPtr plain_pattern(const PatternPtr& pattern, const PatternMarks& marks, std::size_t offset,
                         const Source& source);

}  // namespace parsebench
