// A context-free grammar with its token definitions, as every reader delivers it.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "theory/index.hpp"
#include "theory/pattern.hpp"

namespace parsebench {

// A place in the grammar file, counted from 1. Line 0 means that the file has no such place.
struct Location {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

class Symbol {
 public:
  constexpr Symbol() = default;
  constexpr Symbol(TerminalId id) : code_(id.value * 2) {}
  constexpr Symbol(NonterminalId id) : code_(id.value * 2 + 1) {}

  constexpr bool is_terminal() const { return code_ % 2 == 0; }
  constexpr bool is_nonterminal() const { return code_ % 2 == 1; }
  constexpr TerminalId terminal() const { return TerminalId(code_ / 2); }
  constexpr NonterminalId nonterminal() const { return NonterminalId(code_ / 2); }
  constexpr std::uint32_t code() const { return code_; }  // distinct for distinct symbols
  friend constexpr auto operator<=>(Symbol, Symbol) = default;

 private:
  std::uint32_t code_ = 0;
};

// `none` is %nonassoc; `unspecified` is Bison's %precedence, a level without associativity.
enum class Associativity { left, right, none, unspecified };

struct Precedence {
  std::uint32_t level = 0;  // higher binds tighter
  Associativity associativity = Associativity::left;
};

// Terminal 0 of every grammar is the end of the input, shown as `$`. It is on no right side.
inline constexpr TerminalId kEndOfInput{0};

struct Terminal {
  std::string name;  // without quotes; unique among terminals
  std::optional<Precedence> precedence{};
  Location location{};
};

struct Nonterminal {
  std::string name;                         // unique among nonterminals
  std::vector<ProductionId> productions{};  // in file order
  Location location{};
  // A helper nonterminal stands for an EBNF operator or group. These are its source text, such as
  // `(',' item)*`, and the first rule that uses it. Analyses show these; derivations show `name`.
  std::string ebnf_text{};
  std::optional<NonterminalId> ebnf_owner{};
};

struct Production {
  NonterminalId lhs;
  std::vector<Symbol> rhs;
  // Its number in derivations, from 1 in file order. Removed useless productions leave gaps.
  std::uint32_t number = 0;
  std::optional<Precedence> precedence{};  // from %prec, else from its last terminal
  Location location{};
};

// The lexer takes the longest match and, among matches of one length, the earliest rule.
struct LexRule {
  std::optional<TerminalId> terminal;  // none: the match is skipped
  PatternPtr pattern;
  std::optional<std::string> spelling{};  // set if the pattern matches only this UTF-8 text
  std::string source{};                   // otherwise the pattern as in %token, without the slashes
};

// Readers leave out unreachable and unproductive nonterminals, so each one here is useful.
// Terminals stay, used or not, since the lexer still has to tell them apart.
struct Grammar {
  // Tokens and production numbers must fit in 16 bits.
  static constexpr std::size_t kMaxTerminals = 60'000;
  static constexpr std::size_t kMaxProductions = 60'000;

  std::string name;  // the file's name without folder or extension
  std::string path;  // as messages show it
  IndexVector<TerminalId, Terminal> terminals;
  IndexVector<NonterminalId, Nonterminal> nonterminals;
  IndexVector<ProductionId, Production> productions;  // by increasing number
  NonterminalId start;
  std::vector<LexRule> lex_rules;
  bool greedy = false;
  std::vector<std::string> unreachable;  // names of the nonterminals left out
  std::vector<std::string> unproductive;
  bool is_yacc = false;  // read from a yacc file

  const std::string& name_of(Symbol symbol) const;
  // `E + T`, or `ε`. Terminals that would be read as notation are quoted.
  std::string show(std::span<const Symbol> symbols) const;
  // `E -> E + T`
  std::string show(ProductionId production) const;
  std::optional<ProductionId> find_production(std::uint32_t number) const;
  bool has_precedence() const;

  // Adds the production and lists it under its left side.
  ProductionId add_production(Production production);
};

// Reverses every right side, which gives a grammar of the reversed sentences.
Grammar mirrored(Grammar grammar);

// Quotes a terminal's name if it would be misread in a grammar file, as `|` or `->` would.
std::string quote_if_needed(const std::string& terminal_name);

}  // namespace parsebench
