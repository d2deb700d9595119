// Decides which nonterminals become functions, and which calls become jumps or are inlined.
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

  // A rule that only one function uses, and only in tail calls, becomes a label in that function,
  // its owner. That turns lists into loops. A function owns itself; an unused rule has no owner.
  IndexVector<NonterminalId, std::optional<NonterminalId>> owner;
  std::map<NonterminalId, std::vector<NonterminalId>> parts;  // by function; itself first

  // (caller, callee). These form no cycle.
  std::set<std::pair<NonterminalId, NonterminalId>> inlined;
};

// The position of the first mark that follows a symbol, or the alternative's size if there is none.
// That mark is kept in a variable, so alternatives that differ only in it can share their code.
std::size_t variable_mark(const Alternative& alternative);

// The end of the alternative, from the nonterminal just before the variable mark, with that mark
// set to 0. `E -> T {2} E'` and `E' -> + T {1} E'` both give `T {0} E'`, and so share one call of
// T. The result is empty if no nonterminal comes just before the mark.
Alternative shared_ending(const Alternative& alternative);

}  // namespace parsebench
