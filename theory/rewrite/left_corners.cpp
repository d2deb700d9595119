#include "theory/rewrite/left_corners.hpp"

#include <algorithm>

#include "theory/rewrite/draft.hpp"
#include "theory/support/relation.hpp"

namespace parsebench {

LeftCorners::LeftCorners(const MarkedGrammar& marked)
    : nullable_(marked.rules.size(), false), heights_(marked.rules.size()) {
  find_nullable(marked);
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

void LeftCorners::find_nullable(const MarkedGrammar& marked) {
  const std::vector<NonterminalId> rules = reachable_rules(marked);
  const auto is_empty = [&](const Alternative& alternative) {
    return std::all_of(alternative.begin(), alternative.end(),
                       [&](Element element) { return nullable(element); });
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (auto id = rules.rbegin(); id != rules.rend(); ++id) {
      const std::vector<Alternative>& alternatives = marked.rules[*id].alternatives;
      if (!nullable_[*id] && std::any_of(alternatives.begin(), alternatives.end(), is_empty)) {
        nullable_[*id] = changed = true;
      }
    }
  }
}

}  // namespace parsebench
