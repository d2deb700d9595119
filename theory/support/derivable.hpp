// Which rules derive something, in time linear in their size: the nullable ones, or the productive.
#pragma once

#include <cstdint>
#include <vector>

namespace parsebench {

// `head` holds if every member of `body` does.
struct Implication {
  std::uint32_t head;
  std::vector<std::uint32_t> body{};
};

// For each of the numbers 0..count-1, whether the implications prove it.
std::vector<bool> derivable(std::size_t count, const std::vector<Implication>& implications);

}  // namespace parsebench
