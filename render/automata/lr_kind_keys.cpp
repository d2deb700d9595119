#include "render/automata/lr_kind_keys.hpp"

#include <algorithm>

#include "theory/analysis/classes.hpp"
#include "theory/errors.hpp"

namespace parsebench {

std::vector<std::string> lr_kind_keys() {
  std::vector<std::string> keys;
  for (const ClassName& name : kClasses) {
    if (automaton_kind(name.which)) keys.emplace_back(name.key);
  }
  return keys;
}

std::string key_of(LrKind kind) {
  const auto has_kind = [kind](const ClassName& name) {
    return automaton_kind(name.which) == kind;
  };
  return std::string(std::find_if(kClasses.begin(), kClasses.end(), has_kind)->key);
}

LrKind lr_kind_named(const std::string& key) {
  for (const ClassName& name : kClasses) {
    const std::optional<LrKind> kind = automaton_kind(name.which);
    if (kind && name.key == key) return *kind;
  }
  throw InputError("there is no kind of LR automaton named '" + key + "'");
}

}  // namespace parsebench
