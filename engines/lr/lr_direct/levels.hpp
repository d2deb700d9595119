// Divides a transducer into functions. Pushing a frame is a call and an exit is a return, so the
// processor predicts where a reduction goes on, as it does for recursive descent.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/shared/transducer/transducer.hpp"

namespace parsebench {

// States and frames that reach each other without a push or a pop are in one function.
struct Levels {
  explicit Levels(const Transducer& transducer);

  std::vector<std::uint32_t> of_state;  // the function of state 0 is 0
  std::vector<std::uint32_t> of_frame;
  std::uint32_t count = 0;
};

}  // namespace parsebench
