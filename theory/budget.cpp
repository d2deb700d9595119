#include "theory/budget.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/errors.hpp"

namespace parsebench {

Budget::Budget(std::uint64_t millions)
    : millions_(millions), left_(std::min(millions, UINT64_MAX / 1'000'000) * 1'000'000) {}

void Budget::refuse(std::string_view task) const {
  throw LimitError(
      fmt::format("{} needs more than {} million steps; raise the budget with --budget MILLIONS",
                  task, millions_));
}

}  // namespace parsebench
