// Turns a finite automaton into a regular expression by state elimination.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "theory/lex/code_point_set.hpp"

namespace parsebench {

struct CharacterState {
  bool accepts = false;
  std::map<std::uint32_t, CodePointSet> moves{};  // by target
};
using CharacterAutomaton = std::vector<CharacterState>;  // state 0 is the start

// Thrown when a pattern exceeds a limit. The grammar reader adds the location and reports it.
struct PatternLimit {
  std::size_t amount;
  const char* what;
};

// Null if the automaton accepts nothing. Throws PatternLimit.
PatternPtr pattern_of(const CharacterAutomaton& automaton);

}  // namespace parsebench
