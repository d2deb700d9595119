#include "theory/rewrite/left_corners.hpp"

#include <algorithm>

#include "theory/rewrite/marked_rules.hpp"
#include "theory/support/relation.hpp"

namespace parsebench {

LeftCorners::LeftCorners(const MarkedGrammar& marked)
    : nullable_(nullable_rules(marked)), heights_(marked.rules.size()) {
  Relation starts_with(marked.rules.size());
  for (const NonterminalId id : reachable_rules(marked)) {
    for (const Alternative& alternative : marked.rules[id].alternatives) {
      for (const Element element : alternative) {
        if (element.is_nonterminal()) starts_with[id.value].push_back(element.value);
        if (!nullable(element)) break;
      }
    }
  }
  std::size_t height = 0;
  for (const std::vector<std::uint32_t>& component : strong_components(starts_with)) {
    std::vector<NonterminalId> group(component.begin(), component.end());
    for (const NonterminalId id : group) heights_[id] = height;
    ++height;
    const std::vector<std::uint32_t>& corners = starts_with[component.front()];
    if (group.size() > 1 || std::count(corners.begin(), corners.end(), component.front()) != 0) {
      std::sort(group.begin(), group.end());
      groups_.push_back(std::move(group));
    }
  }
  std::sort(groups_.begin(), groups_.end());
}

}  // namespace parsebench
