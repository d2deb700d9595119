// Finds the name that a misspelt one probably means.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace parsebench {

// The nearest of `names` within one edit (a letter added, removed, changed or swapped), or within
// two if `name` is longer than four letters. Case is ignored.
std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& names);

// "; did you mean 'x'?", or nothing.
std::string did_you_mean(std::string_view name, const std::vector<std::string>& names);

}  // namespace parsebench
