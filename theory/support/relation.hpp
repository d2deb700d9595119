// Relations on the numbers 0..n-1, and their strongly connected components.
#pragma once

#include <cstdint>
#include <vector>

namespace parsebench {

// For each node, the nodes that it is related to.
using Relation = std::vector<std::vector<std::uint32_t>>;

// Each component comes after all those that it can reach.
std::vector<std::vector<std::uint32_t>> strong_components(const Relation& relation);

}  // namespace parsebench
