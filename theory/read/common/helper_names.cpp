#include "theory/read/common/helper_names.hpp"

#include <algorithm>

#include "theory/read/common/cursor.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kLongestInnerText = 200;

bool is_identifier(std::string_view name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), is_ascii_word);
}

bool is_one_symbol(const std::vector<Production>& bodies) {
  return bodies.size() == 1 && bodies[0].rhs.size() == 1;
}

std::string symbol_text(const Grammar& grammar, Symbol symbol) {
  const std::string& name = grammar.name_of(symbol);
  if (symbol.is_nonterminal()) {
    const std::string& text = grammar.nonterminals[symbol.nonterminal()].ebnf_text;
    return text.empty() ? name : text.size() > kLongestInnerText ? "(...)" : text;
  }
  const std::string shown = quote_if_needed(name);
  return is_identifier(name) || shown != name ? shown : "'" + name + "'";
}

}  // namespace

std::string helper_stem(const Grammar& grammar, const std::vector<Production>& bodies, char repeat,
                        const std::string& owner) {
  const bool named = is_one_symbol(bodies) && is_identifier(grammar.name_of(bodies[0].rhs[0]));
  const char* kind = repeat == '*'   ? "_star"
                     : repeat == '+' ? "_plus"
                     : repeat == '?' ? "_opt"
                                     : "_group";
  return (named ? grammar.name_of(bodies[0].rhs[0]) : owner) + kind;
}

std::string helper_text(const Grammar& grammar, const std::vector<Production>& bodies,
                        char repeat) {
  std::string text;
  for (const Production& body : bodies) {
    if (!text.empty()) text += " |";
    if (body.rhs.empty()) text += " ε";
    for (const Symbol symbol : body.rhs) text += " " + symbol_text(grammar, symbol);
  }
  text.erase(0, 1);
  if (!is_one_symbol(bodies) || text.find_last_of("*+?") == text.size() - 1)
    text = "(" + text + ")";
  return repeat != 0 ? text + repeat : text;
}

}  // namespace parsebench
