// Forward chaining over Horn clauses, in linear time. It finds, for example, the nullable
// nonterminals: A -> B C gives the clause "A is nullable if B and C are".
#pragma once

#include <cstdint>
#include <vector>

namespace parsebench {

// `head` is true if every member of `body` is. With an empty body it is simply true.
struct Implication {
  std::uint32_t head;
  std::vector<std::uint32_t> body{};
};

// For each of the numbers 0..count-1, whether the implications prove it.
std::vector<bool> derivable(std::size_t count, const std::vector<Implication>& implications);

}  // namespace parsebench
