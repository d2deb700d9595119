// Reads the regular expressions of %token and %skip.
#pragma once

#include "theory/lex/lazy_loops.hpp"
#include "theory/read/common/cursor.hpp"

namespace parsebench {

struct WrittenPattern {
  PatternPtr pattern;
  std::string source{};  // the text between the slashes; empty with lazy loops or a flag
};

// Reads `/.../` or `/.../i`, starting at the first slash. Throws ReadError or LimitError.
WrittenPattern read_pattern(Cursor& cursor, const Source& source);

// Calls without_lazy_loops(), and turns a PatternLimit into a LimitError located at `offset`.
PatternPtr plain_pattern(const PatternPtr& pattern, const PatternMarks& marks, std::size_t offset,
                         const Source& source);

}  // namespace parsebench
