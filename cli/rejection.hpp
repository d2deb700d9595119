// How `trace`, `derive` and `tree` report an input that is no sentence: as `parse` does.
#pragma once

#include <cstddef>

#include "bench/check/single_parse.hpp"
#include "cli/figure_arguments.hpp"
#include "render/common/lexed_text.hpp"

namespace parsebench {

// The error that `parse` finds. If it finds none, the one at token `stop`, where the command's own
// parser stopped.
SyntaxError syntax_error_of(const Language& language, const Input& input, const LexedText& sentence,
                            std::size_t stop);

// Prints the error, and under the format json emits it in place of the figure. Returns kExitNo.
int reject(const Language& language, const Input& input, const SyntaxError& error,
           const FigureArguments& output);

}  // namespace parsebench
