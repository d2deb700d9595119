// Substitution in a marked grammar, and its nullable, productive and reachable rules.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

Alternative joined(std::span<const Element> front, std::span<const Element> back);

// Returns a copy of `alternative` for each replacement of the element at `position`.
Alternatives substituted(const Alternative& alternative, std::size_t position,
                         const Alternatives& replacements);

// The number of alternatives plus the number of their elements.
std::size_t size_of(const Alternatives& alternatives);

// Guards count as nullable, whichever tokens they reject.
IndexVector<NonterminalId, bool> nullable_rules(const MarkedGrammar& marked);

// Drops the alternatives that derive no sentence.
void drop_unproductive(MarkedGrammar& marked);

// The rules that are reachable from the start rule, in breadth-first order.
std::vector<NonterminalId> reachable_rules(const MarkedGrammar& marked);

// The same rules, in the order of their ids.
std::vector<NonterminalId> rules_to_keep(const MarkedGrammar& marked);

// Returns a grammar of the `kept` rules, in that order. They must not use any other rule.
MarkedGrammar only_rules(const MarkedGrammar& marked, const std::vector<NonterminalId>& kept);

}  // namespace parsebench
