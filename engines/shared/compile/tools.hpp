// Finds the programs and libraries that generated engines need. A missing one is a MissingTool that
// names its Debian package. Answers that are slow to get are kept in the cache.
//
// Programs are looked for on PATH and then in PREFIX/bin, and libraries under each PREFIX and then
// where the compiler looks. The prefixes are those of $CMAKE_PREFIX_PATH, then $CONDA_PREFIX.
#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "system/native/process.hpp"

namespace parsebench {

struct Tool {
  std::string program;
  std::string package;
  std::vector<std::string> version_arguments{"--version"};
  std::map<std::string, std::string> environment{};  // for each of its runs

  std::filesystem::path path() const;
  std::string version() const;  // the first line that it prints
};

// The one compiler of all generated engines, and its flags.
struct Compiler {
  std::vector<std::string> command;  // $CXX, else c++, g++ or clang++
  std::vector<std::string> flags;    // ours, then $PARSEBENCH_CXXFLAGS
  std::string version;
  std::vector<std::filesystem::path> include_folders;

  static Compiler find();
};

struct Library {
  std::string name;
  std::string package;
  std::string header;       // as #include names it; shows whether the library is installed
  std::string link_name{};  // as -l names it; empty for a header-only library
  std::vector<std::string> extra_flags{};  // for the compiler
  bool heavy = false;                      // `header` is worth precompiling: see recipe.hpp

  std::filesystem::path header_path() const;
  std::vector<std::string> compile_flags() const;
  std::vector<std::string> link_flags() const;
  // The shared object, with links followed; empty if there is none.
  std::filesystem::path file() const;
  // The value that `header` gives a macro, without quotes; empty if there is none.
  std::string macro(const std::string& macro_name) const;
};

// For Engine::versions(): the compiler and its flags, if there is a compiler.
std::vector<std::pair<std::string, std::string>> compiler_versions();

}  // namespace parsebench
