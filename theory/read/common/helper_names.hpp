// Names the helper nonterminal that stands for an EBNF operator or group. `bodies` are the
// operand's alternatives, and `repeat` is '*', '+', '?' or 0.
#pragma once

#include <string>
#include <vector>

#include "theory/grammar.hpp"

namespace parsebench {

// `item_star` for `item*`, or `list_group` for a group in the rule `list`. It may not be unique.
std::string helper_stem(const Grammar& grammar, const std::vector<Production>& bodies, char repeat,
                        const std::string& owner);

// The text that analyses show for it, such as `(',' item)*`.
std::string helper_text(const Grammar& grammar, const std::vector<Production>& bodies, char repeat);

}  // namespace parsebench
