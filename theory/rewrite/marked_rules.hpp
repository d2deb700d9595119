// Splicing the alternatives of a marked grammar, and finding the rules that are of use.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

Alternative joined(std::span<const Element> front, std::span<const Element> back);

// `alternative` once for each of `replacements`, which takes the place of the element at
// `position`.
std::vector<Alternative> substituted(const Alternative& alternative, std::size_t position,
                                     const std::vector<Alternative>& replacements);

// Elements and alternatives, counted together.
std::size_t size_of(const std::vector<Alternative>& alternatives);

// Guards count as empty, whatever they forbid.
IndexVector<NonterminalId, bool> nullable_rules(const MarkedGrammar& marked);

// Drops the alternatives that derive no sentence.
void drop_unproductive(MarkedGrammar& marked);

// The rules that the start rule leads to, each before those that it is the first to use.
std::vector<NonterminalId> reachable_rules(const MarkedGrammar& marked);

// The reachable rules in their order.
std::vector<NonterminalId> rules_to_keep(const MarkedGrammar& marked);

// Just these rules, in this order. They must use no others.
MarkedGrammar only_rules(const MarkedGrammar& marked, const std::vector<NonterminalId>& kept);

}  // namespace parsebench
