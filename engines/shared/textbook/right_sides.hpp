// What the plain drivers need to know of each production, laid out for their inner loops.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/outcome.hpp"
#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

struct ReductionRule {
  std::uint32_t length;
  std::uint32_t lhs;
  Reduction number;
};

inline std::vector<ReductionRule> reduction_rules(const Grammar& grammar) {
  std::vector<ReductionRule> rules;
  rules.reserve(grammar.productions.size());
  for (const Production& production : grammar.productions) {
    rules.push_back({static_cast<std::uint32_t>(production.rhs.size()), production.lhs.value,
                     static_cast<Reduction>(production.number)});
  }
  return rules;
}

// The right sides that an LL parser pushes, numbered in the order in which they are added.
class Predictions {
 public:
  void add(const Alternative& elements) {
    reversed_.insert(reversed_.end(), elements.rbegin(), elements.rend());
    starts_.push_back(static_cast<std::uint32_t>(reversed_.size()));
  }
  std::uint32_t count() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  std::size_t bytes() const {
    return reversed_.size() * sizeof(Element) + starts_.size() * sizeof(std::uint32_t);
  }

  // Returns the new top of the stack.
  Element* push(std::uint32_t number, Element* top) const {
    const Element* const last = reversed_.data() + starts_[number + 1];
    for (const Element* e = reversed_.data() + starts_[number]; e != last; ++e) *top++ = *e;
    return top;
  }

 private:
  std::vector<Element> reversed_;
  std::vector<std::uint32_t> starts_{0};
};

}  // namespace parsebench
