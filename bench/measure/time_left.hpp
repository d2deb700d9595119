// Estimates how long the rest of a run will take.
#pragma once

#include <cstddef>
#include <string>

namespace parsebench {

// `about 40 s left`, `about 12 min left` or `about 5 h 20 min left`
std::string show_time_left(double seconds);

// Assumes that the remaining steps take as long as the finished ones did on average. The first step
// often includes compiling, so it counts only until there is a second.
class TimeLeft {
 public:
  void step_took(double seconds);
  bool is_known() const { return steps_ > 0; }
  double seconds_for(std::size_t steps) const;

 private:
  std::size_t steps_ = 0;
  double first_ = 0;
  double others_ = 0;
};

}  // namespace parsebench
