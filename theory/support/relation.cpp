// Tarjan's algorithm, without recursion: a long chain of rules would overflow the call stack.
#include "theory/support/relation.hpp"

#include <algorithm>

namespace parsebench {

std::vector<std::vector<std::uint32_t>> strong_components(const Relation& relation) {
  constexpr std::uint32_t kUnseen = 0;
  constexpr std::uint32_t kDone = UINT32_MAX;
  struct Visit {
    std::uint32_t node;
    std::uint32_t depth;  // its place in `open`, from 1
    std::size_t next_edge = 0;
  };

  std::vector<std::vector<std::uint32_t>> components;
  std::vector<std::uint32_t> low(relation.size(), kUnseen);
  std::vector<std::uint32_t> open;
  std::vector<Visit> visits;
  const auto enter = [&](std::uint32_t node) {
    open.push_back(node);
    low[node] = static_cast<std::uint32_t>(open.size());
    visits.push_back({node, low[node]});
  };

  for (std::uint32_t root = 0; root < relation.size(); ++root) {
    if (low[root] == kUnseen) enter(root);
    while (!visits.empty()) {
      Visit& visit = visits.back();
      if (visit.next_edge < relation[visit.node].size()) {
        const std::uint32_t next = relation[visit.node][visit.next_edge];
        if (low[next] == kUnseen) {
          enter(next);
        } else {
          low[visit.node] = std::min(low[visit.node], low[next]);
          ++visit.next_edge;
        }
        continue;
      }
      if (low[visit.node] == visit.depth) {
        components.emplace_back(open.begin() + visit.depth - 1, open.end());
        open.resize(visit.depth - 1);
        for (const std::uint32_t member : components.back()) low[member] = kDone;
      }
      visits.pop_back();
    }
  }
  return components;
}

}  // namespace parsebench
