// Grammars for tests.
#pragma once

#include <string>
#include <string_view>

#include "system/files.hpp"
#include "theory/read/read_grammar.hpp"

namespace parsebench::testing {

inline Grammar grammar_of(std::string_view text) {
  return read_grammar(text, "test.grammar").grammar;
}

// `name` is as `parsebench list` shows it: `json`, `textbook/dangling-else`.
inline Grammar shipped_grammar(const std::string& name) {
  const auto path = data_folder() / "grammars" / (name + ".grammar");
  return read_grammar(read_file(path), path.string()).grammar;
}

}  // namespace parsebench::testing
