// `antlr4-control`: the grammars in controls/, which are directly written for ANTLR.
#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace parsebench {

std::unique_ptr<Engine> antlr_control_engine();

}  // namespace parsebench
