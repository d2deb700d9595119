// A marked grammar stored as one array, so that moving past an element adds one to the position.
#pragma once

#include <cstdint>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

struct FlatGrammar {
  struct Slot {
    enum class Kind : std::uint8_t { terminal, nonterminal, mark, end };

    Kind kind = Kind::end;
    std::uint32_t value = 0;  // as in an Element; at an end, the rule
  };

  // The start symbol and the end of the input fill the slots before the first alternative.
  static constexpr std::uint32_t kStart = 0;
  static constexpr std::uint32_t kAccept = 2;

  explicit FlatGrammar(const MarkedGrammar& marked);

  // Alternatives are numbered across all rules, like the productions of without_marks().
  std::uint32_t first_alternative(NonterminalId rule) const { return rule_starts[rule.value]; }
  std::uint32_t end_alternative(NonterminalId rule) const { return rule_starts[rule.value + 1]; }

  std::vector<Slot> slots;
  std::vector<std::uint32_t> alternative_starts;  // into `slots`, with one more for the end
  std::vector<std::uint32_t> rule_starts;         // into `alternative_starts`, likewise
};

}  // namespace parsebench
