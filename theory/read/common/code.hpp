// Steps over the comments and embedded code of yacc and ANTLR files. The code is never looked at.
#pragma once

#include "theory/read/common/cursor.hpp"

namespace parsebench {

// Each throws Mistake if what it steps over is not closed.

void skip_blanks_and_comments(Cursor& in);

// From `open` to its `close`, past any in C-like strings and comments.
void skip_code(Cursor& in, std::string_view open = "{", std::string_view close = "}");

}  // namespace parsebench
