// The result of `transform`, as a grammar file or as JSON.
#pragma once

#include <string>

#include "theory/rewrite/top_down_form.hpp"
#include "theory/rewrite/transform.hpp"

namespace parsebench {

// The steps and the advice are printed as comments, so the text is a valid grammar file.
std::string transform_text(const Transformed& result, bool with_steps);

std::string transform_json(const Transformed& result);

// Prints the rules with their marks, then the productions that the marks stand for.
std::string top_down_text(const TopDownForm& form, const Grammar& source);

}  // namespace parsebench
