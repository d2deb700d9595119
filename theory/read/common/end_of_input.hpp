// ANTLR lets a rule ask for the end of the input. Here no production may hold it.
#pragma once

#include "theory/grammar.hpp"

namespace parsebench {

// The grammar of the same sentences, without `$` on any right side. Where nothing can follow it,
// it is simply dropped. Else each nonterminal A that can reach it gets a copy `A_at_end`, numbered
// after all the rest, for the phrases that do. Gives nothing if no sentence is left.
std::optional<Grammar> without_end_of_input(Grammar grammar);

}  // namespace parsebench
