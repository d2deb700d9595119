// Writes a top-down form as a grammar of Boost.Spirit X3.
#pragma once

#include <string>

#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {

// parser.cpp.in, filled in. `form` is that of `grammar`.
std::string x3_source(const TopDownForm& form, const Grammar& grammar);

}  // namespace parsebench
