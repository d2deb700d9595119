#include "theory/support/derivable.hpp"

namespace parsebench {

std::vector<bool> derivable(std::size_t count, const std::vector<Implication>& implications) {
  std::vector<std::size_t> missing;
  std::vector<std::vector<std::size_t>> awaited_by(count);
  std::vector<std::uint32_t> found;
  for (const Implication& implication : implications) {
    for (const std::uint32_t member : implication.body)
      awaited_by[member].push_back(missing.size());
    missing.push_back(implication.body.size());
    if (implication.body.empty()) found.push_back(implication.head);
  }
  std::vector<bool> holds(count, false);
  while (!found.empty()) {
    const std::uint32_t head = found.back();
    found.pop_back();
    if (holds[head]) continue;
    holds[head] = true;
    for (const std::size_t index : awaited_by[head]) {
      if (--missing[index] == 0) found.push_back(implications[index].head);
    }
  }
  return holds;
}

}  // namespace parsebench
