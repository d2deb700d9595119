// A bound on the work of constructions that can blow up, such as FIRST_k and LR(k) automata.
#pragma once

#include <cstdint>
#include <string_view>

namespace parsebench {

// Work is counted, not timed, so the same request passes or fails on every machine. A step is about
// one set or table operation: it takes tens of nanoseconds and keeps at most tens of bytes. Pass a
// copy to give a construction its own budget.
class Budget {
 public:
  static constexpr std::uint64_t kDefaultMillions = 50;

  explicit Budget(std::uint64_t millions = kDefaultMillions);

  // Throws LimitError, naming `task` and the option that raises the budget, once it is used up.
  void spend(std::uint64_t steps, std::string_view task) {
    if (steps > left_) refuse(task);
    left_ -= steps;
  }

  std::uint64_t millions() const { return millions_; }

 private:
  [[noreturn]] void refuse(std::string_view task) const;

  std::uint64_t millions_;
  std::uint64_t left_;
};

}  // namespace parsebench
