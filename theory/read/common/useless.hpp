// Removes useless nonterminals: those that are unproductive or unreachable.
#pragma once

#include "theory/grammar.hpp"
#include "theory/support/derivable.hpp"

namespace parsebench {

// derivable(), for implications between the grammar's nonterminals.
IndexVector<NonterminalId, bool> derivable_nonterminals(
    const Grammar& grammar, const std::vector<Implication>& implications);

// By nonterminal: whether it derives some string of terminals.
IndexVector<NonterminalId, bool> find_productive(const Grammar& grammar);

// The start symbol must be productive. Fills in `unproductive`, `unreachable` and `ebnf_owner`.
Grammar without_useless(Grammar grammar, const IndexVector<NonterminalId, bool>& productive);

}  // namespace parsebench
