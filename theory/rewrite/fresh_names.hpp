// Makes names for new rules that differ from all the symbols of a grammar.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>

#include "theory/grammar.hpp"

namespace parsebench {

class FreshNames {
 public:
  explicit FreshNames(const Grammar& source);

  void reserve(const std::string& name) { taken_.insert(name); }
  // E', E'' and E''' as in textbooks, then numbers.
  std::string primed(std::string stem);
  // E_1, E_2, ...
  std::string numbered(const std::string& stem);

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> last_number_;  // by stem
};

}  // namespace parsebench
