#include "bench/measure/time_left.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace parsebench {

std::string show_time_left(double seconds) {
  if (seconds < 90) return fmt::format("about {} s left", std::max(std::lround(seconds), 1L));
  const long minutes = std::lround(seconds / 60);
  if (minutes < 60) return fmt::format("about {} min left", minutes);
  return fmt::format("about {} h {} min left", minutes / 60, minutes % 60);
}

void TimeLeft::step_took(double seconds) { (steps_++ == 0 ? first_ : others_) += seconds; }

double TimeLeft::seconds_for(std::size_t steps) const {
  const double each = steps_ > 1 ? others_ / static_cast<double>(steps_ - 1) : first_;
  return each * static_cast<double>(steps);
}

}  // namespace parsebench
