// The grammars that come with the program.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace parsebench {

struct ShippedGrammar {
  std::string name;  // `json`, `textbook/dangling-else`
  std::filesystem::path path;
};

// The grammars directly in grammars/ come first, then those in subfolders, each sorted by name.
std::vector<ShippedGrammar> shipped_grammars();

// Resolves a GRAMMAR argument: a path, a shipped grammar's name, or that name without its folder.
// Throws InputError, with a suggestion.
std::filesystem::path find_grammar(const std::string& name_or_path);

}  // namespace parsebench
