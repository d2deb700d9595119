#include "engines/shared/codegen/loops.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/errors.hpp"

namespace parsebench {

std::vector<LoopAlternative> loop_alternatives(const MarkedGrammar& marked, NonterminalId rule) {
  std::vector<LoopAlternative> found;
  for (const Alternative& alternative : marked.rules[rule].alternatives) {
    const bool repeats = !alternative.empty() && alternative.back() == Element::of(rule);
    found.push_back({static_cast<std::uint32_t>(found.size()),
                     std::span(alternative).first(alternative.size() - (repeats ? 1 : 0)),
                     repeats});
  }
  std::stable_partition(found.begin(), found.end(),
                        [](const LoopAlternative& alternative) { return alternative.repeats; });
  return found;
}

void check_rule_count(const MarkedGrammar& marked) {
  constexpr std::size_t kMostRules = 5000;
  if (marked.rules.size() > kMostRules) {
    throw LimitError(
        fmt::format("rewritten for top-down parsing, the grammar has {} rules; the limit is {}",
                    marked.rules.size(), kMostRules));
  }
}

}  // namespace parsebench
