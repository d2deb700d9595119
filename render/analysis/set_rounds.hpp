// How FIRST or FOLLOW grows: the sets after each round, and the rule that added each member.
#pragma once

#include <cstddef>
#include <vector>

#include "render/common/symbols.hpp"
#include "render/formats/figures.hpp"
#include "theory/sets/set_growth.hpp"

namespace parsebench {

struct SetRounds {
  enum class Kind { first, follow };

  Kind kind;
  std::vector<SetAddition> additions;
};

// `from FIRST(T)`
Text reason_text(const Grammar& grammar, const SetRounds& rounds, const SetAddition& addition);

Figures rounds_figures(const Grammar& grammar, const std::vector<SetRounds>& sets,
                       std::size_t limit);

}  // namespace parsebench
