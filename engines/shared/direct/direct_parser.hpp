// What `rd` and `lr-direct` share: how their code reads input, and how it is compiled.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "engines/shared/compile/compiled_parser.hpp"
#include "engines/shared/direct/input_model.hpp"

namespace parsebench {

struct DirectSource {
  std::string engine;
  std::string runtime_header;
  // Defines `void parse(Cursor&)` (see runtime/cursor.hpp) for one kind of input.
  std::function<std::string(const InputModel&)> write_parser;
  bool exact_error = true;
};

std::unique_ptr<CompiledParser> compile_direct_parser(const Language& language,
                                                      const DirectSource& source);

}  // namespace parsebench
