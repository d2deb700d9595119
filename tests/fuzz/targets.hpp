// The fuzz targets. Bad input may be refused, but only with InputError or LimitError. A target
// throws std::logic_error if a property fails.
#pragma once

#include <string_view>

namespace parsebench::testing {

// `target` is grammar, pattern, yacc, antlr, results or engines. Returns false for refused input.
bool fuzz(std::string_view target, std::string_view bytes);

}  // namespace parsebench::testing
