// The abstract syntax of a grammar file, shared by all notations. Offsets are into the Source.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "theory/lex/action.hpp"

namespace parsebench::syntax {

struct Name {
  std::string text;
  std::size_t offset = 0;
  bool quoted = false;  // a terminal, even if a rule has the same name
};

struct Alternative;

// A symbol or a group, with its EBNF operator.
struct Element {
  Name name;
  std::vector<Alternative> group;  // empty for a symbol
  char repeat = 0;                 // '*', '+', '?' or none
};

struct Alternative {
  std::vector<Element> elements{};
  std::size_t offset = 0;
  std::optional<Name> precedence_of{};  // %prec; an empty name gives no precedence
};

struct Rule {
  Name name;
  std::vector<Alternative> alternatives{};
};

// A terminal that no Token defines matches its own name.
struct Token {
  Name name;             // empty: the match is skipped
  PatternPtr pattern{};  // null: the lexer never produces this terminal
  std::string source{};  // the pattern as written, if it was written in the notation of %token
  bool is_spelling = false;
  std::optional<LexAction> action{};
};

struct PrecedenceLevel {
  Associativity associativity;
  std::vector<Name> names{};
};

// Indexed by Associativity.
inline constexpr std::array<std::string_view, 4> kPrecedenceDirectives = {"left", "right",
                                                                          "nonassoc", "precedence"};

inline std::string_view directive_of(Associativity associativity) {
  return kPrecedenceDirectives.at(static_cast<std::size_t>(associativity));
}

inline std::optional<Associativity> associativity_of(std::string_view directive) {
  for (std::size_t at = 0; at < kPrecedenceDirectives.size(); ++at) {
    if (directive == kPrecedenceDirectives[at]) return static_cast<Associativity>(at);
  }
  return std::nullopt;
}

struct SoftKeywords {
  std::vector<Name> keywords;
  SoftKeyword conditions;
};

struct File {
  std::vector<Rule> rules;
  std::vector<Name> declared_terminals;  // kept even if no rule uses them
  std::vector<Token> tokens;             // by priority
  std::vector<PrecedenceLevel> levels;   // lowest precedence first
  std::optional<Name> start;
  std::string end_of_input;  // the name that means the end of the input, such as EOF, or empty
  // For lexer actions; see theory/lex/action.hpp.
  Layout layout;
  std::optional<std::size_t> layout_offset;  // of the first directive that sets `layout`
  std::vector<SoftKeywords> soft_keywords;
  std::vector<Name> named_in_actions;       // terminals that must exist
  std::optional<std::size_t> bytes_offset;  // of %bytes
  bool greedy = false;
  bool skips_white_space = true;
  bool precedence_from_last_terminal = true;
};

// Calls `visit` on each element, those inside groups included.
template <class Alternatives, class Visit>
void for_each_element(Alternatives& alternatives, const Visit& visit) {
  for (auto& alternative : alternatives) {
    for (auto& element : alternative.elements) {
      visit(element);
      for_each_element(element.group, visit);
    }
  }
}

}  // namespace parsebench::syntax
