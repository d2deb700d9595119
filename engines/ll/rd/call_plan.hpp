// Decides which nonterminals become functions, and which of their calls are real ones.
#pragma once

#include <map>
#include <set>
#include <utility>
#include <vector>

#include "theory/rewrite/marked_grammar.hpp"

namespace parsebench {

struct CallPlan {
  explicit CallPlan(const MarkedGrammar& grammar);

  // Whether the nonterminal at `position`, in a rule of `function`, is reached by a jump.
  bool is_jump(NonterminalId function, const Alternative& alternative, std::size_t position) const;

  // A rule that is used only at the end of one function's alternatives is a part of that function,
  // so lists become loops. A function is its own owner; a rule that is never used has none.
  IndexVector<NonterminalId, std::optional<NonterminalId>> owner;
  std::map<NonterminalId, std::vector<NonterminalId>> parts;  // by function; itself first

  // (caller, callee). These form no cycle.
  std::set<std::pair<NonterminalId, NonterminalId>> inlined;
};

// The position of the mark that the function keeps in a variable, so that alternatives which differ
// in that mark alone can share code. The alternative's size if it has none.
std::size_t variable_mark(const Alternative& alternative);

// Where a nonterminal comes just before that mark: the alternative from there on, the mark made 0.
// Else empty. `E -> T {2} E'` and `E' -> + T {1} E'` share one call of T in this way.
Alternative shared_ending(const Alternative& alternative);

}  // namespace parsebench
