#include "bench/generate/spine.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "theory/support/relation.hpp"

namespace parsebench {
namespace {

enum class Recursion { left, right, nested };

NonterminalId target(const Grammar& grammar, const SpineStep& step) {
  return grammar.productions[step.production].rhs[step.position].nonterminal();
}

Spine steps_of_kind(const Grammar& grammar, const Lengths& lengths, Recursion kind) {
  Spine steps(grammar.nonterminals.size());
  for (const ProductionId id : grammar.productions.ids()) {
    if (!lengths.productions[id].usable()) continue;
    const Production& production = grammar.productions[id];
    const std::size_t size = production.rhs.size();
    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t at = kind == Recursion::right ? size - 1 - i : i;
      if (production.rhs[at].is_nonterminal()) {
        steps[production.lhs].push_back(
            {id, at, kind == Recursion::left ? at : 0, kind == Recursion::right ? at : size});
      }
      if (kind != Recursion::nested && lengths.of(production.rhs[at]).least > 0) break;
    }
  }
  return steps;
}

// For each nonterminal, the representative of its strongly connected component.
std::vector<std::uint32_t> components(const Grammar& grammar, const Spine& steps) {
  Relation relation(steps.size());
  for (const NonterminalId from : steps.ids()) {
    for (const SpineStep& step : steps[from]) {
      relation[from.value].push_back(target(grammar, step).value);
    }
  }
  std::vector<std::uint32_t> component(steps.size());
  for (const auto& members : strong_components(relation)) {
    for (const std::uint32_t member : members) component[member] = members[0];
  }
  return component;
}

Spine only_cycles(const Grammar& grammar, Spine steps) {
  const std::vector<std::uint32_t> component = components(grammar, steps);
  for (const NonterminalId from : steps.ids()) {
    std::erase_if(steps[from], [&](const SpineStep& step) {
      return component[target(grammar, step).value] != component[from.value];
    });
  }
  return steps;
}

std::uint64_t natural_items(const Grammar& grammar, const Lengths& lengths, const SpineStep& step) {
  Length items;
  for (std::size_t i = step.items_begin; i < step.items_end; ++i) {
    if (i != step.position) items += lengths.of(grammar.productions[step.production].rhs[i]);
  }
  return items.natural;
}

// In `S -> if c then S else S`, the item (the first S) could absorb the tokens after it, so the
// result would be nested and not a flat list.
bool has_item_on_cycle(const Grammar& grammar, const SpineStep& step,
                       const std::vector<std::uint32_t>& component) {
  const Production& production = grammar.productions[step.production];
  const auto items =
      std::span(production.rhs).subspan(step.items_begin, step.items_end - step.items_begin);
  return std::any_of(items.begin(), items.end(), [&](Symbol item) {
    return item.is_nonterminal() &&
           component[item.nonterminal().value] == component[production.lhs.value];
  });
}

}  // namespace

Spine find_spine(const Grammar& grammar, const Lengths& lengths) {
  const Spine all_steps = steps_of_kind(grammar, lengths, Recursion::nested);
  std::vector<NonterminalId> nearest_first{grammar.start};
  IndexVector<NonterminalId, std::optional<SpineStep>> reached_by(all_steps.size());
  for (std::size_t i = 0; i < nearest_first.size(); ++i) {
    for (const SpineStep& step : all_steps[nearest_first[i]]) {
      const NonterminalId next = target(grammar, step);
      if (next == grammar.start || reached_by[next]) continue;
      reached_by[next] = step;
      nearest_first.push_back(next);
    }
  }

  // Prefer a list, then the recursion with the longest items, then the one nearest the start.
  std::tuple<bool, std::uint64_t, std::size_t> best_score{};
  NonterminalId best;
  Spine spine(all_steps.size());
  for (const Recursion kind : {Recursion::left, Recursion::right, Recursion::nested}) {
    Spine cycles = only_cycles(grammar, steps_of_kind(grammar, lengths, kind));
    const std::vector<std::uint32_t> component = components(grammar, cycles);
    const auto score_before = best_score;
    for (std::size_t i = 0; i < nearest_first.size(); ++i) {
      for (const SpineStep& step : cycles[nearest_first[i]]) {
        const std::uint64_t items = natural_items(grammar, lengths, step);
        const bool is_list =
            kind == Recursion::left ||
            (kind == Recursion::right && !has_item_on_cycle(grammar, step, component));
        const std::tuple score{is_list, items, nearest_first.size() - i};
        if (items == 0 || score <= best_score) continue;
        best_score = score;
        best = nearest_first[i];
      }
    }
    if (best_score != score_before) spine = std::move(cycles);
  }
  if (std::get<1>(best_score) == 0) return spine;

  IndexVector<NonterminalId, bool> on_cycle(spine.size());
  for (std::vector<NonterminalId> open{best}; !open.empty();) {
    const NonterminalId from = open.back();
    open.pop_back();
    if (on_cycle[from]) continue;
    on_cycle[from] = true;
    for (const SpineStep& step : spine[from]) open.push_back(target(grammar, step));
  }
  for (NonterminalId at = best; at != grammar.start;) {
    const SpineStep step = reached_by[at].value();
    at = grammar.productions[step.production].lhs;
    if (!on_cycle[at]) spine[at] = {step};
  }
  return spine;
}

}  // namespace parsebench
