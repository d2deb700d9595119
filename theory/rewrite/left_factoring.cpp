#include "theory/rewrite/left_factoring.hpp"

#include <algorithm>
#include <map>

namespace parsebench {

Alternative take_common_prefix(Alternatives& group) {
  Alternative prefix = group.front();
  for (const Alternative& other : group) {
    prefix.erase(std::mismatch(prefix.begin(), prefix.end(), other.begin(), other.end()).first,
                 prefix.end());
  }
  for (Alternative& other : group) other.erase(other.begin(), other.begin() + std::ssize(prefix));
  return prefix;
}

void factor_common_prefixes(Draft& draft, Budget& budget) {
  std::vector<NonterminalId> work = rules_to_keep(draft.marked());
  for (std::size_t next = 0; next < work.size(); ++next) {
    const NonterminalId rule = work[next];
    budget.spend(size_of(draft.alternatives(rule)), "factoring the grammar");
    std::vector<Alternatives> groups;
    std::map<Alternative, std::size_t> group_of;  // by the elements up to the first symbol
    for (Alternative& alternative : draft.simplified(draft.alternatives(rule))) {
      const std::size_t length = std::min(draft.first_symbol(alternative) + 1, alternative.size());
      const Alternative start(alternative.begin(), alternative.begin() + length);
      const auto [found, is_new] = group_of.try_emplace(start, groups.size());
      if (is_new) groups.emplace_back();
      groups[found->second].push_back(std::move(alternative));
    }
    Alternatives result;
    std::vector<NonterminalId> touched{rule};
    for (Alternatives& group : groups) {
      result.push_back(take_common_prefix(group));
      if (group.size() == 1) continue;
      const NonterminalId rest = draft.add_rule(rule);
      draft.alternatives(rest) = std::move(group);
      result.back().push_back(Element::of(rest));
      touched.push_back(rest);
      work.push_back(rest);
    }
    draft.alternatives(rule) = std::move(result);
    if (touched.size() > 1) draft.record_step("factor " + draft.name(touched.front()), touched);
  }
}

}  // namespace parsebench
