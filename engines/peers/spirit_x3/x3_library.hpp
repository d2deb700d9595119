// Boost.Spirit X3 as a part of a recipe, for `spirit-x3` and its control.
#pragma once

#include "engines/shared/compile/generated_engine.hpp"

namespace parsebench {

Library x3_library();
Versions x3_versions();

}  // namespace parsebench
