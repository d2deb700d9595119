// Shows symbols and productions as the user wrote them, with an EBNF group as its source text.
#pragma once

#include <span>
#include <string>

#include "theory/grammar.hpp"

namespace parsebench {

std::string as_written(const Grammar& grammar, Symbol symbol);
std::string as_written(const Grammar& grammar, std::span<const Symbol> symbols);
std::string as_written(const Grammar& grammar, ProductionId production);

// `if b then a`, or `ε`.
std::string as_written(const Grammar& grammar, std::span<const TerminalId> word);

// Names a rule in a message: `list`, or for an EBNF group `(',' item)* in list`.
std::string rule_title(const Grammar& grammar, NonterminalId nonterminal);

}  // namespace parsebench
