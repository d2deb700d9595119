// Writes the top-down form of a grammar as Boost.Spirit X3 rules, by filling in parser.cpp.in.
#pragma once

#include <string>

#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

std::string x3_source(const TopDownForm& form, const Grammar& grammar);

}  // namespace parsebench
