// Leaves out the nonterminals that no sentence's derivation uses.
#pragma once

#include "theory/grammar.hpp"

namespace parsebench {

// By nonterminal: whether it derives some string of terminals.
IndexVector<NonterminalId, bool> find_productive(const Grammar& grammar);

// The start symbol must be productive. Fills in `unproductive`, `unreachable` and `ebnf_owner`.
Grammar without_useless(Grammar grammar, const IndexVector<NonterminalId, bool>& productive);

}  // namespace parsebench
