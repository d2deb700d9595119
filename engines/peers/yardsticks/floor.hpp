// The least that a parser must do: read the input, and write as much as its derivation takes.
#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace parsebench {

// At the first sight of an input it asks `teacher` for the verdict and the length.
std::unique_ptr<Parser> make_floor(std::unique_ptr<Parser> teacher);

}  // namespace parsebench
