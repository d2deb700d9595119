#include "theory/rewrite/fresh_names.hpp"

namespace parsebench {

FreshNames::FreshNames(const Grammar& source) {
  for (const Terminal& terminal : source.terminals) reserve(terminal.name);
  for (const Nonterminal& nonterminal : source.nonterminals) reserve(nonterminal.name);
}

std::string FreshNames::primed(std::string stem) {
  while (stem.size() > 1 && stem.back() == '\'') stem.pop_back();
  for (const char* primes : {"'", "''", "'''"}) {
    if (taken_.insert(stem + primes).second) return stem + primes;
  }
  return numbered(stem);
}

std::string FreshNames::numbered(const std::string& stem) {
  while (true) {
    std::string name = stem + '_' + std::to_string(++last_number_[stem]);
    if (taken_.insert(name).second) return name;
  }
}

}  // namespace parsebench
