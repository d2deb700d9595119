#include "engines/ll/llk/llk_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "theory/conflict_declarations.hpp"
#include "theory/errors.hpp"
#include "theory/ll/least_k.hpp"
#include "theory/lr/resolve_conflicts.hpp"
#include "theory/rewrite/top_down_form.hpp"
#include "theory/sets/first_k.hpp"
#include "theory/sets/recursion.hpp"

namespace parsebench {
namespace {

// Aho and Ullman's tables T(A, L), if the grammar is LL(k).
std::optional<LlkTable> with_contexts(const MarkedGrammar& marked, const Grammar& source,
                                      unsigned max_k, Budget budget) {
  const Grammar plain = without_marks(marked, source);
  if (!Recursions(plain).examples.empty()) return std::nullopt;
  const auto k = greatest(least_k(plain, LlCondition::with_context, max_k, budget));
  if (!k) return std::nullopt;

  WordSets sets(budget, fmt::format("the LL({}) table", *k));
  FirstK first(plain, *k, sets);
  LlkTable table{marked, *k, {}, {}, LookaheadTable(plain.terminals.size())};
  Interner contexts;
  contexts.intern({{plain.start.value, sets.single(kEndOfInput).value}});
  for (std::size_t row = 0; row < contexts.size(); ++row) {
    const NonterminalId rule(contexts[row][0]);
    const WordSet follow(contexts[row][1]);
    std::vector<LookaheadTable::Choice> choices;
    for (const Alternative& alternative : marked.rules[rule].alternatives) {
      const ProductionId production = plain.nonterminals[rule].productions[choices.size()];
      sets.spend(8 + alternative.size());
      choices.push_back({first.first_from(production, 0, follow),
                         static_cast<std::uint32_t>(table.expansions.size())});
      table.expansions.push_back({production, alternative});
      std::size_t symbols = 0;
      for (Element& element : table.expansions.back().elements) {
        symbols += element.is_mark() ? 0 : 1;
        if (!element.is_nonterminal()) continue;
        const WordSet after = first.first_from(production, symbols, follow);
        element.value = contexts.intern({{element.value, after.value}}).index;
      }
    }
    table.rows.push_back({rule, table.lookahead.add(sets, choices)});
  }
  return table;
}

LookaheadTable::Cell add_decision(const std::vector<Decision::Branch>& branches,
                                  std::size_t first_expansion, LookaheadTable& table,
                                  Budget& budget) {
  std::vector<std::pair<TerminalId, LookaheadTable::Cell>> row;
  row.reserve(branches.size());
  for (const Decision::Branch& branch : branches) {
    row.emplace_back(branch.terminal,
                     branch.alternative == Decision::kLookFurther
                         ? add_decision(branch.further, first_expansion, table, budget)
                         : LookaheadTable::leaf(first_expansion + branch.alternative));
  }
  return table.add_row(row, budget);
}

// The strong LL(k) table, which has one row for each nonterminal.
LlkTable without_contexts(const TopDownForm& form, const Grammar& source, Budget budget) {
  LlkTable table{form.grammar, form.k, {}, {}, LookaheadTable(source.terminals.size())};
  for (const NonterminalId rule : form.grammar.rules.ids()) {
    table.rows.push_back({rule, add_decision(form.decisions[rule].branches, table.expansions.size(),
                                             table.lookahead, budget)});
    for (const Alternative& alternative : form.grammar.rules[rule].alternatives) {
      table.expansions.push_back({ProductionId(table.expansions.size()), alternative});
    }
  }
  table.start = form.grammar.start.value;
  return table;
}

// Whether precedence or %greedy forbids a parse that the productions alone would allow.
bool declarations_matter(const Grammar& grammar, Budget budget) {
  if (!has_conflict_declarations(grammar)) return false;
  const LrAutomaton automaton = build_lr_automaton(grammar, LrKind::lalr1, budget);
  const std::vector<LrConflict> conflicts = find_conflicts(grammar, automaton);
  return std::any_of(conflicts.begin(), conflicts.end(), [&](const LrConflict& conflict) {
    if (!conflict.shifts) return false;
    const ResolvedCell cell = resolve_cell(grammar, conflict.terminal, conflict.reductions);
    return grammar.greedy || !cell.shifts || cell.reductions != conflict.reductions;
  });
}

}  // namespace

LlkTable build_llk_table(const Grammar& grammar, unsigned max_k, Budget budget) {
  if (declarations_matter(grammar, budget)) {
    return without_contexts(top_down_form(grammar, max_k, budget), grammar, budget);
  }
  if (auto table = with_contexts(with_marks(grammar), grammar, max_k, budget)) return *table;
  try {
    const TopDownForm form = top_down_form(grammar, max_k, budget);
    auto table = with_contexts(form.grammar, grammar, max_k, budget);
    return table ? std::move(*table) : without_contexts(form, grammar, budget);
  } catch (const NotApplicable& refusal) {
    // A form that is not strong LL(k) may still be LL(k).
    auto table = with_contexts(general_top_down_form(grammar, budget), grammar, max_k, budget);
    if (table) return *table;
    throw NotApplicable(fmt::format("not LL(k) for k up to {}, and {}", max_k, refusal.what()));
  }
}

}  // namespace parsebench
