#include "bench/shipped_grammars.hpp"

#include <algorithm>
#include <utility>

#include "system/files.hpp"
#include "theory/errors.hpp"
#include "theory/suggest.hpp"

namespace parsebench {

namespace fs = std::filesystem;

std::vector<ShippedGrammar> shipped_grammars() {
  const fs::path root = fs::canonical(data_folder() / "grammars");
  std::vector<ShippedGrammar> grammars;
  for (const auto& entry : fs::recursive_directory_iterator(root)) {
    if (entry.path().extension() != ".grammar") continue;
    grammars.push_back({entry.path().lexically_relative(root).replace_extension(), entry.path()});
  }
  std::sort(grammars.begin(), grammars.end(), [&](const auto& a, const auto& b) {
    return std::pair(a.path.parent_path() != root, a.name) <
           std::pair(b.path.parent_path() != root, b.name);
  });
  return grammars;
}

fs::path find_grammar(const std::string& name_or_path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(name_or_path, ignored);
  if (name_or_path == "-" || (fs::exists(status) && !fs::is_directory(status))) return name_or_path;
  std::vector<std::string> names;
  for (const ShippedGrammar& grammar : shipped_grammars()) {
    if (grammar.name == name_or_path || grammar.path.stem() == name_or_path) return grammar.path;
    names.push_back(grammar.path.stem());
  }
  if (fs::is_directory(status)) throw InputError(name_or_path + ": a folder, not a grammar file");
  throw InputError(name_or_path + ": no such file, and no shipped grammar has that name" +
                   did_you_mean(name_or_path, names));
}

}  // namespace parsebench
