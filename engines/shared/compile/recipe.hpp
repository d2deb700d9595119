// How generated source becomes a shared object in the cache.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engines/shared/compile/tools.hpp"

namespace parsebench {

// A run of a generator such as Bison, in the folder that holds the recipe's files.
struct ToolStep {
  Tool tool;
  std::vector<std::string> arguments;
  // May throw what a failure means, such as NotApplicable for a conflict.
  std::function<void(const ProgramResult&)> explain_failure{};
};

struct Recipe {
  std::string name;  // the engine's; it starts the name of the folder in the cache
  // Contents by file name. A line `#include "engines/..."` brings that built-in header along.
  std::map<std::string, std::string> files;
  std::vector<ToolStep> steps{};
  std::string source = "parser.cpp";  // what is compiled; it defines runtime/exports.hpp
  std::vector<Library> libraries{};
  std::vector<std::string> flags{};  // beyond those of the Compiler
};

struct SharedObject {
  std::filesystem::path path;  // the source lies beside it
  double compile_seconds = 0;  // when the entry was made, which may have been in an earlier run
};

// Throws MissingTool, or LimitError if a step runs out of memory or takes more seconds than
// $PARSEBENCH_COMPILE_SECONDS (600 unless set).
//
// $PARSEBENCH_PRECOMPILE=1 precompiles heavy headers, for runs over many grammars. It is off
// otherwise, since it makes the first build slower and flatters the compile times of the rest.
SharedObject build_shared_object(const Recipe& recipe);

}  // namespace parsebench
