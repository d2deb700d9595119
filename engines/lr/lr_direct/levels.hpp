// Divides a transducer into functions, called levels. Pushing a frame is a call and popping it is a
// return, so the processor predicts the GOTO after a reduction as it predicts any return.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/shared/transducer/transducer.hpp"

namespace parsebench {

// States and frames that reach each other without a push or a pop are in one function.
struct Levels {
  explicit Levels(const Transducer& transducer);

  std::vector<std::uint32_t> of_state;  // state 0 is in level 0
  std::vector<std::uint32_t> of_frame;
  std::uint32_t count = 0;
};

}  // namespace parsebench
