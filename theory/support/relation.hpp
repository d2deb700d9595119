// Relations on the numbers 0..n-1, their strongly connected components, and closures over them.
#pragma once

#include <cstdint>
#include <vector>

namespace parsebench {

// For each node, the nodes that it is related to.
using Relation = std::vector<std::vector<std::uint32_t>>;

// Each component comes after all those that it can reach.
std::vector<std::vector<std::uint32_t>> strong_components(const Relation& relation);

// DeRemer and Pennello's Digraph: adds to each node's set the sets of all nodes that it reaches.
template <class Set>
void digraph(const Relation& relation, std::vector<Set>& sets) {
  for (const std::vector<std::uint32_t>& component : strong_components(relation)) {
    Set& all = sets[component.front()];
    for (const std::uint32_t member : component) {
      all.unite(sets[member]);
      for (const std::uint32_t next : relation[member]) all.unite(sets[next]);
    }
    for (std::size_t i = 1; i < component.size(); ++i) sets[component[i]] = all;
  }
}

}  // namespace parsebench
