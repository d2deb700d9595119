// What `parse`, `check`, `list` and `compare` print under --format json.
#pragma once

#include <string>

#include "bench/check/cross_check.hpp"
#include "bench/check/single_parse.hpp"
#include "bench/statistics/compare.hpp"

namespace parsebench {

std::string single_parse_json(const Grammar& grammar, const Input& input, const SingleParse& parse);
std::string check_json(const Grammar& grammar, const CrossCheck& check);
std::string changes_json(const Changes& changes);
std::string list_json(const Registry& registry, bool with_engines, bool with_grammars);

// These two are printed in place of a figure that cannot be made.
std::string rejection_json(const Grammar& grammar, const Input& input, const SyntaxError& error);
std::string not_applicable_json(const std::string& reason);

}  // namespace parsebench
