// Follows the steps that a parser reports, and rebuilds its stack and its tree from them.
#pragma once

#include <cstddef>

#include "render/traces/trace.hpp"

namespace parsebench {

// Parses all of `sentence` and keeps the first `limit` steps. `user` is the grammar as written.
Trace record_steps(SteppingParser& parser, const Grammar& user, const LexedText& sentence,
                   std::size_t limit);

}  // namespace parsebench
