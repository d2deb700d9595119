// Lets `trace`, `derive` and `tree` report a syntax error in the same way as `parse`.
#pragma once

#include <cstddef>

#include "bench/check/single_parse.hpp"
#include "cli/figure_arguments.hpp"
#include "render/common/lexed_text.hpp"

namespace parsebench {

// Returns the error that `parse` would report. If `parse` finds none, the error is put at token
// `stop`, where the command's own parser stopped.
SyntaxError syntax_error_of(const Language& language, const Input& input, const LexedText& sentence,
                            std::size_t stop);

// Prints that error, and with --format json also emits it in place of the figure. Returns kExitNo.
int reject(const Language& language, const Input& input, const LexedText& sentence,
           std::size_t stop, const FigureArguments& output);

}  // namespace parsebench
