#include "theory/read/common/end_of_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "theory/errors.hpp"
#include "theory/read/common/limits.hpp"
#include "theory/read/common/useless.hpp"

namespace parsebench {
namespace {

using Flags = IndexVector<NonterminalId, bool>;

bool contains_end(const Production& production) {
  return std::find(production.rhs.begin(), production.rhs.end(), Symbol(kEndOfInput)) !=
         production.rhs.end();
}

std::span<const Symbol> before_final_ends(const Production& production) {
  std::span<const Symbol> symbols = production.rhs;
  while (!symbols.empty() && symbols.back() == kEndOfInput)
    symbols = symbols.first(symbols.size() - 1);
  return symbols;
}

// In A -> B c D, a symbol follows B, and one can follow D if one can follow A.
void drop_final_ends(Grammar& grammar) {
  std::vector<Implication> followed;
  for (const Production& production : grammar.productions) {
    const auto symbols = before_final_ends(production);
    for (const Symbol& symbol : symbols) {
      if (symbol.is_terminal()) continue;
      followed.push_back({symbol.nonterminal().value});
      if (&symbol == &symbols.back()) followed.back().body = {production.lhs.value};
    }
  }
  const Flags can_be_followed = derivable_nonterminals(grammar, followed);
  for (Production& production : grammar.productions) {
    if (!can_be_followed[production.lhs])
      production.rhs.resize(before_final_ends(production).size());
  }
}

Flags find_reaching_end(const Grammar& grammar) {
  std::vector<Implication> reaches_end;
  for (const Production& production : grammar.productions) {
    if (contains_end(production)) reaches_end.push_back({production.lhs.value});
    for (const Symbol symbol : production.rhs) {
      if (symbol.is_terminal()) continue;
      reaches_end.push_back({production.lhs.value, {symbol.nonterminal().value}});
    }
  }
  return derivable_nonterminals(grammar, reaches_end);
}

Grammar without_productions(Grammar grammar, bool (*is_dropped)(const Production&)) {
  for (Nonterminal& nonterminal : grammar.nonterminals) nonterminal.productions.clear();
  for (Production& production : std::exchange(grammar.productions, {})) {
    if (!is_dropped(production)) grammar.add_production(std::move(production));
  }
  return grammar;
}

// The nonterminals that can come after the end of the input: they derive ε, or only `$`.
Flags find_nullable_at_end(const Grammar& grammar) {
  return find_productive(without_productions(grammar, [](const Production& production) {
    return std::any_of(production.rhs.begin(), production.rhs.end(),
                       [](Symbol symbol) { return symbol.is_terminal() && symbol != kEndOfInput; });
  }));
}

class EndCopier {
 public:
  explicit EndCopier(const Grammar& grammar)
      : original_(grammar),
        result_(without_productions(grammar, contains_end)),
        nullable_at_end_(find_nullable_at_end(grammar)),
        number_(grammar.productions.back().number) {
    for (const Nonterminal& nonterminal : grammar.nonterminals) names_.insert(nonterminal.name);
  }

  Grammar copy() {
    const Flags reaches_end = find_reaching_end(original_);
    for (const NonterminalId id : original_.nonterminals.ids()) {
      if (reaches_end[id]) copies_[id] = add_nonterminal(id, "_at_end");
    }
    for (const Production& production : original_.productions) add_copies(production);
    result_.start = add_nonterminal(original_.start, "_whole");
    add({result_.start, {original_.start}});
    add({result_.start, {copies_.at(original_.start)}});
    return std::move(result_);
  }

 private:
  NonterminalId add_nonterminal(NonterminalId model, const char* suffix) {
    std::string name = original_.name_of(model) + suffix;
    while (!names_.insert(name).second) name += '_';
    return result_.nonterminals.add(
        {.name = name, .location = original_.nonterminals[model].location});
  }

  // Adds a copy of the production for each symbol of it in which the input can end.
  void add_copies(const Production& production) {
    const std::vector<Symbol>& rhs = production.rhs;
    const auto first_end = std::find(rhs.begin(), rhs.end(), Symbol(kEndOfInput));
    for (auto after = rhs.end(); after != rhs.begin(); --after) {
      const auto place = std::prev(after);
      const bool is_end = *place == kEndOfInput;
      if (!is_end && place->is_terminal()) return;
      if (place <= first_end && (is_end || copies_.contains(place->nonterminal()))) {
        Production copy{copies_.at(production.lhs),
                        {rhs.begin(), place},
                        0,
                        production.precedence,
                        production.location};
        if (!is_end) copy.rhs.emplace_back(copies_.at(place->nonterminal()));
        add(std::move(copy));
      }
      if (!is_end && !nullable_at_end_[place->nonterminal()]) return;
    }
  }

  void add(Production production) {
    production.number = ++number_;
    symbol_count_ += production.rhs.size();
    if (number_ > Grammar::kMaxProductions || symbol_count_ > kMaxGrammarSymbols) {
      throw LimitError(
          fmt::format("{}: error: rewriting the rules that use EOF needs more than {} productions "
                      "or {} symbols",
                      original_.path, Grammar::kMaxProductions, kMaxGrammarSymbols));
    }
    result_.add_production(std::move(production));
  }

  const Grammar& original_;
  Grammar result_;
  const Flags nullable_at_end_;
  std::map<NonterminalId, NonterminalId> copies_;
  std::set<std::string> names_;
  std::uint32_t number_;
  std::size_t symbol_count_ = 0;
};

}  // namespace

std::optional<Grammar> without_end_of_input(Grammar grammar) {
  drop_final_ends(grammar);
  if (std::none_of(grammar.productions.begin(), grammar.productions.end(), contains_end))
    return grammar;
  Grammar copied = EndCopier(grammar).copy();
  const Flags productive = find_productive(copied);
  if (!productive[copied.start]) return std::nullopt;
  copied = without_useless(std::move(copied), productive);
  copied.unreachable = std::move(grammar.unreachable);
  copied.unproductive = std::move(grammar.unproductive);
  return copied;
}

}  // namespace parsebench
