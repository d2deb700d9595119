// Reads directives: the lines that begin with `%`, such as %token and %left.
#pragma once

#include "theory/read/common/syntax.hpp"
#include "theory/read/notation/words.hpp"

namespace parsebench::notation {

enum class Splitting { guess, never, symbols, letters };

struct Settings {
  WordStyle style;
  Splitting splitting = Splitting::guess;
  std::string mode = LexAction::kDefaultMode;  // of the lexer rules that follow
};

// Reads the line, which starts at `%`, into `file` or `settings`. Throws ReadError.
void read_directive(Cursor line, const Source& source, syntax::File& file, Settings& settings);

}  // namespace parsebench::notation
