#include "theory/analysis/read_symbols.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>

#include "theory/errors.hpp"
#include "theory/suggest.hpp"

namespace parsebench {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";

// The first entry for a spelling wins, so a name that both kinds of symbol have is the nonterminal.
std::map<std::string, std::optional<Symbol>> spellings(const Grammar& grammar) {
  std::map<std::string, std::optional<Symbol>> known;
  for (const NonterminalId id : grammar.nonterminals.ids()) known.emplace(grammar.name_of(id), id);
  for (const TerminalId id : grammar.terminals.ids()) {
    if (id != kEndOfInput) known.emplace(grammar.name_of(id), id);
  }
  known.emplace("$", kEndOfInput);
  for (const TerminalId id : grammar.terminals.ids()) {
    if (id == kEndOfInput) continue;
    const std::string& name = grammar.name_of(id);
    for (const std::string& quoted : {quote_if_needed(name), "'" + name + "'", '"' + name + '"'}) {
      known.emplace(quoted, id);
    }
  }
  for (const NonterminalId id : grammar.nonterminals.ids()) {
    const std::string& name = grammar.name_of(id);
    known.emplace("<" + name + ">", id);
    const std::size_t stem = name.find_last_not_of('\'') + 1;
    for (const char* prime : {"’", "′"}) {
      std::string primed = name.substr(0, stem);
      for (std::size_t i = stem; i < name.size(); ++i) primed += prime;
      known.emplace(primed, id);
    }
  }
  for (const char* nothing : {"ε", "ϵ", "λ"}) known.emplace(nothing, std::nullopt);
  return known;
}

[[noreturn]] void throw_unknown_symbol(const Grammar& grammar, const std::string& part) {
  for (const auto* names : {&grammar.unreachable, &grammar.unproductive}) {
    if (std::count(names->begin(), names->end(), part) == 0) continue;
    throw InputError(fmt::format("{} was removed from the grammar because it is {}", part,
                                 names == &grammar.unreachable ? "unreachable" : "unproductive"));
  }
  std::vector<std::string> names;
  for (const Nonterminal& nonterminal : grammar.nonterminals) names.push_back(nonterminal.name);
  for (const Terminal& terminal : grammar.terminals) names.push_back(terminal.name);
  throw InputError(
      fmt::format("{} has no symbol '{}'{}", grammar.path, part, did_you_mean(part, names)));
}

}  // namespace

std::vector<Symbol> read_symbols(const Grammar& grammar, std::string_view text) {
  const auto known = spellings(grammar);
  std::size_t longest = 0;
  for (const auto& entry : known) longest = std::max(longest, entry.first.size());
  std::vector<Symbol> symbols;
  std::size_t part_begin = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (kSpaces.find(text[at]) != std::string_view::npos) {
      part_begin = ++at;
      continue;
    }
    std::string name(text.substr(at, longest));
    while (!name.empty() && !known.contains(name)) name.pop_back();
    if (name.empty()) {
      const std::size_t end = std::min(text.find_first_of(kSpaces, at), text.size());
      throw_unknown_symbol(grammar, std::string(text.substr(part_begin, end - part_begin)));
    }
    if (const std::optional<Symbol> symbol = known.at(name)) symbols.push_back(*symbol);
    at += name.size();
  }
  return symbols;
}

}  // namespace parsebench
