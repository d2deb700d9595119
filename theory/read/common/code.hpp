// Steps over the comments and embedded code of yacc and ANTLR files. The code is never looked at.
#pragma once

#include "theory/read/common/cursor.hpp"

namespace parsebench {

// Both throw ReadError if a comment or bracket is not closed.

void skip_blanks_and_comments(Cursor& in);

// Skips from `open` to the matching `close`, ignoring those inside C strings and comments.
void skip_code(Cursor& in, std::string_view open = "{", std::string_view close = "}");

}  // namespace parsebench
