#include "theory/as_written.hpp"

namespace parsebench {

std::string as_written(const Grammar& grammar, Symbol symbol) {
  if (symbol.is_terminal()) {
    const std::string& name = grammar.name_of(symbol);
    return name == "$" && symbol != Symbol(kEndOfInput) ? "'$'" : quote_if_needed(name);
  }
  const Nonterminal& nonterminal = grammar.nonterminals[symbol.nonterminal()];
  return nonterminal.ebnf_text.empty() ? nonterminal.name : nonterminal.ebnf_text;
}

std::string as_written(const Grammar& grammar, std::span<const Symbol> symbols) {
  std::string text;
  for (const Symbol symbol : symbols)
    text += (text.empty() ? "" : " ") + as_written(grammar, symbol);
  return symbols.empty() ? "ε" : text;
}

std::string as_written(const Grammar& grammar, ProductionId production) {
  const Production& rule = grammar.productions[production];
  return as_written(grammar, rule.lhs) + " -> " + as_written(grammar, rule.rhs);
}

std::string as_written(const Grammar& grammar, std::span<const TerminalId> word) {
  return as_written(grammar, std::vector<Symbol>(word.begin(), word.end()));
}

std::string rule_title(const Grammar& grammar, NonterminalId nonterminal) {
  const std::optional<NonterminalId> owner = grammar.nonterminals[nonterminal].ebnf_owner;
  return as_written(grammar, nonterminal) + (owner ? " in " + grammar.name_of(*owner) : "");
}

}  // namespace parsebench
