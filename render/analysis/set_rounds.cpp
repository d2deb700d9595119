#include "render/analysis/set_rounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace parsebench {
namespace {

using Reason = SetAddition::Reason;

// If a set has more members than this, its cell shows only the new ones.
constexpr std::size_t kLargestFullSet = 8;
constexpr std::size_t kMostRounds = 24;
constexpr std::size_t kMembersPerRow = 10;

Text member_text(const Grammar& grammar, const SetAddition& addition) {
  return addition.member ? symbol_text(grammar, *addition.member) : "ε";
}

std::string title_of(SetRounds::Kind kind) {
  return kind == SetRounds::Kind::first ? "FIRST" : "FOLLOW";
}

Text set_name(SetRounds::Kind kind, const Grammar& grammar, NonterminalId nonterminal) {
  return Text(title_of(kind) + "(") + symbol_text(grammar, nonterminal) + ")";
}

// Shows the production, and underlines the symbol that caused the addition.
Text production_used(const Grammar& grammar, const SetAddition& addition) {
  if (addition.reason == Reason::start) return {};
  if (addition.reason == Reason::empty) return production_text(grammar, addition.production);
  const Production& production = grammar.productions[addition.production];
  Text text = symbol_text(grammar, production.lhs) + " →";
  for (std::size_t i = 0; i < production.rhs.size(); ++i) {
    const Text symbol = symbol_text(grammar, production.rhs[i]);
    text.join(i == addition.position ? symbol.underlined() : symbol);
  }
  return text;
}

Text cell_text(const Grammar& grammar, const std::vector<const SetAddition*>& members,
               std::size_t round) {
  const auto count = static_cast<std::size_t>(std::count_if(
      members.begin(), members.end(), [round](const SetAddition* m) { return m->round <= round; }));
  if (count == 0) return "∅";
  const bool abridged = count > kLargestFullSet;
  Text text = abridged && members[0]->round < round ? "…" : "";
  std::size_t shown = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const bool is_new = members[i]->round == round;
    if (abridged && !is_new) continue;
    if (++shown > kLargestFullSet) return text.join("…");
    const Text member = member_text(grammar, *members[i]);
    text.join(is_new ? member.underlined() : member);
  }
  return text;
}

Figure sets_figure(const Grammar& grammar, const SetRounds& rounds, std::size_t limit) {
  const std::size_t last = rounds.additions.back().round;
  Table table{{{}}};
  for (std::size_t round = 1; round <= std::min(last, kMostRounds); ++round) {
    table.columns.push_back({fmt::format("Round {}", round)});
  }
  IndexVector<NonterminalId, std::vector<const SetAddition*>> members(grammar.nonterminals.size());
  for (const SetAddition& addition : rounds.additions) members[addition.set].push_back(&addition);
  for (const NonterminalId set : IndexRange<NonterminalId>(std::min(limit, members.size()))) {
    std::vector<Text>& row = table.rows.emplace_back(1, symbol_text(grammar, set));
    while (row.size() < table.columns.size())
      row.push_back(cell_text(grammar, members[set], row.size()));
  }
  Figure figure{
      .title = title_of(rounds.kind) + " sets, round by round", .table = table, .supporting = true};
  figure.notes.emplace_back(
      fmt::format("New members are underlined. Round {} adds nothing.", last + 1));
  if (last > kMostRounds)
    figure.notes.emplace_back(fmt::format("Only {} rounds are shown.", kMostRounds));
  if (members.size() > limit) figure.notes.push_back(cut_note(limit, members.size(), "rows"));
  return figure;
}

bool same_cause(const SetAddition& a, const SetAddition& b) {
  return std::tie(a.round, a.set, a.reason, a.production, a.position, a.source) ==
         std::tie(b.round, b.set, b.reason, b.production, b.position, b.source);
}

Figure reasons_figure(const Grammar& grammar, const SetRounds& rounds, std::size_t limit) {
  Table table{{{"Round", Align::right}, {"Set"}, {"Gains"}, {"Production"}, {"Why"}}};
  std::size_t rows = 0;
  std::size_t in_row = 0;
  const SetAddition* previous = nullptr;
  for (const SetAddition& addition : rounds.additions) {
    if (previous == nullptr || !same_cause(*previous, addition) || ++in_row == kMembersPerRow) {
      in_row = 0;
      if (++rows <= limit) {
        table.rows.push_back(
            {std::to_string(addition.round), set_name(rounds.kind, grammar, addition.set), "",
             production_used(grammar, addition), reason_text(grammar, rounds, addition)});
      }
    }
    if (rows <= limit) table.rows.back()[2].join(member_text(grammar, addition));
    previous = &addition;
  }
  Figure figure{
      .title = "How " + title_of(rounds.kind) + " grows", .table = table, .stepwise = true};
  if (rows > limit) figure.notes.push_back(cut_note(limit, rows, "rows"));
  return figure;
}

}  // namespace

Text reason_text(const Grammar& grammar, const SetRounds& rounds, const SetAddition& addition) {
  const bool first = rounds.kind == SetRounds::Kind::first;
  if (addition.reason == Reason::start) return "the start symbol";
  if (addition.reason == Reason::empty) return "the right side can be empty";
  if (addition.reason == Reason::terminal) return first ? "can come first" : "can come next";
  const auto source =
      addition.reason == Reason::first ? SetRounds::Kind::first : SetRounds::Kind::follow;
  return "from " + set_name(source, grammar, addition.source);
}

Figures rounds_figures(const Grammar& grammar, const std::vector<SetRounds>& sets,
                       std::size_t limit) {
  Figures figures;
  for (const SetRounds& rounds : sets) {
    figures.push_back(sets_figure(grammar, rounds, limit));
    figures.push_back(reasons_figure(grammar, rounds, limit));
  }
  return figures;
}

}  // namespace parsebench
