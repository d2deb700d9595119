// The engines that the program knows.
#pragma once

#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "engines/engine.hpp"

namespace parsebench {

using Versions = std::vector<std::pair<std::string, std::string>>;
using BuildParser = std::function<std::unique_ptr<Parser>(const Language&)>;

std::unique_ptr<Engine> function_engine(EngineInfo info, BuildParser build,
                                        std::function<Versions()> versions);

class Registry {
 public:
  // Throws InputError if the name is taken.
  void add(std::unique_ptr<Engine> engine);
  void add(EngineInfo info, BuildParser build, std::function<Versions()> versions = {});

  // In the order of reports: by role, then family, style and name.
  std::vector<const Engine*> all() const;

  // Throws InputError, with a suggestion, if no engine has that name.
  const Engine& find(std::string_view name) const;

 private:
  std::vector<std::unique_ptr<Engine>> engines_;
};

// The engines that need no compiler, process or dlopen(): the table and general engines. Each
// folder of engines has an engine.cpp that defines `void add_FOLDER_engines(Registry&)`, and the
// build writes these two functions to call them.
Registry portable_engines();
// The portable engines, and those that generate and compile code.
Registry shipped_engines();

// The status as JSON and reports spell it.
std::string_view name_of(Status status);

}  // namespace parsebench
