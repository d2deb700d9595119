// A grammar whose right sides carry output marks. The mark {n} means "production n of the user's
// grammar ends here", so the marks of a parse, read from left to right, are its reductions.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "theory/grammar.hpp"

namespace parsebench {

struct Element {
  enum class Kind : std::uint8_t { terminal, nonterminal, mark };

  Kind kind = Kind::terminal;
  std::uint32_t value = 0;  // an index, or for a mark the production's number

  static Element of(Symbol symbol) {
    return {symbol.is_terminal() ? Kind::terminal : Kind::nonterminal, symbol.code() / 2};
  }
  static Element mark(std::uint32_t number) { return {Kind::mark, number}; }

  bool is_terminal() const { return kind == Kind::terminal; }
  bool is_nonterminal() const { return kind == Kind::nonterminal; }
  bool is_mark() const { return kind == Kind::mark; }
  TerminalId terminal() const { return TerminalId(value); }
  NonterminalId nonterminal() const { return NonterminalId(value); }
  friend auto operator<=>(const Element&, const Element&) = default;
};

using Alternative = std::vector<Element>;
using Alternatives = std::vector<Alternative>;

struct MarkedRule {
  std::string name;
  Alternatives alternatives{};
  NonterminalId origin{};  // the user's nonterminal that this rule came from
  // A guard is a rule with one empty alternative that fails if the next token is in this sorted
  // list. Guards stand where precedence or %greedy forbids a reduction. Other rules have no list.
  std::vector<TerminalId> not_before{};

  bool is_guard() const { return !not_before.empty(); }
  bool fails_before(TerminalId next) const {
    return std::binary_search(not_before.begin(), not_before.end(), next);
  }
};

// Terminals are those of the user's grammar; nonterminals index `rules`.
struct MarkedGrammar {
  IndexVector<NonterminalId, MarkedRule> rules;
  NonterminalId start;

  // These elements read no input, so a guard can change places with a mark or another guard.
  bool is_mark_or_guard(Element element) const {
    return element.is_mark() ||
           (element.is_nonterminal() && rules[element.nonterminal()].is_guard());
  }
};

bool has_guards(const MarkedGrammar& marked);

// The grammar as written, each production followed by its mark.
MarkedGrammar with_marks(const Grammar& grammar);

// Returns a plain grammar with one production per alternative, in order, and with the terminals and
// lexer of `source`. This lets the analyses of plain grammars run on a marked one.
Grammar without_marks(const MarkedGrammar& marked, const Grammar& source);

// `+ T {1} E'`
std::string show(const Alternative& alternative, const MarkedGrammar& marked,
                 const Grammar& source);

// `E' -> + T {1} E' | ε`
std::string show(NonterminalId rule, const MarkedGrammar& marked, const Grammar& source);

}  // namespace parsebench
