// What the nonterminal for an EBNF operator is called. `bodies` are the operand's alternatives, and
// `repeat` is as in syntax::Element.
#pragma once

#include <string>
#include <vector>

#include "theory/grammar.hpp"

namespace parsebench {

// `item_star`, or after the rule that holds it, `list_group`. It may not be unique.
std::string helper_stem(const Grammar& grammar, const std::vector<Production>& bodies, char repeat,
                        const std::string& owner);

// `(',' item)*`
std::string helper_text(const Grammar& grammar, const std::vector<Production>& bodies, char repeat);

}  // namespace parsebench
