// All that a plug-in includes. It defines an Engine, then names it:
//
//     PARSEBENCH_PLUGIN(MyEngine)
//
// `parsebench run --plugin ./my_engine.so` checks and times it like any other.
#pragma once

#include "engines/engine.hpp"
#include "engines/support/token_parser.hpp"

// The function's name carries the interface version, so an incompatible plug-in is never called.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define PARSEBENCH_PLUGIN(EngineClass)                                                   \
  extern "C" [[gnu::visibility("default")]] parsebench::Engine* parsebench_engine_v1() { \
    return new EngineClass;                                                              \
  }
// NOLINTEND(bugprone-macro-parentheses)
