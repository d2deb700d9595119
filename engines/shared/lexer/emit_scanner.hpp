// Writes a part of the lexer's DFA as code: a label for each state, and a vector skip for each
// loop.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engines/shared/lexer/lexer_plan.hpp"

namespace parsebench {

// Statements that match a token at `p`, whose first byte is one of `first_bytes`. Each accepting
// state that has no way on runs `finish(accepted)`, with `p` after the token. So does one whose way
// on comes to nothing, once `p` has been put back. `fail` runs if there is no match.
std::string emit_scanner(const LexerDfa& dfa, const ByteSet& first_bytes,
                         const std::function<std::string(std::int32_t accepted)>& finish,
                         const std::string& fail);

// The type of runtime/byte_runs.hpp for these ASCII bytes.
std::string run_set(const ByteSet& bytes);

// `case 'a' ... 'z':`, for increasing values. Those that are bytes may be shown as characters.
std::string case_labels(const std::vector<unsigned>& values, bool as_characters);

std::vector<unsigned> members(const ByteSet& bytes);

}  // namespace parsebench
