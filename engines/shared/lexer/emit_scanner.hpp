// Writes part of the lexer's DFA as code: a label for each state, a vector skip for each self-loop.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engines/shared/lexer/lexer_plan.hpp"

namespace parsebench {

// Statements that find the longest match at `p`, whose first byte is one of `first_bytes`. They end
// in `finish(accepted)` with `p` just after the token, or in `fail` if nothing matches.
std::string emit_scanner(const LexerDfa& dfa, const ByteSet& first_bytes,
                         const std::function<std::string(std::int32_t accepted)>& finish,
                         const std::string& fail);

// The `Set<...>` type (runtime/byte_runs.hpp) that holds these ASCII bytes.
std::string run_set(const ByteSet& bytes);

// `case 'a' ... 'z':`, for increasing values. Those that are bytes may be shown as characters.
std::string case_labels(const std::vector<unsigned>& values, bool as_characters);

std::vector<unsigned> members(const ByteSet& bytes);

}  // namespace parsebench
