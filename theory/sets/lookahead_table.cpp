#include "theory/sets/lookahead_table.hpp"

#include <map>

#include "theory/errors.hpp"

namespace parsebench {

LookaheadTable::Cell LookaheadTable::store(std::span<const std::pair<TerminalId, Cell>> cells) {
  const std::size_t offset = cells_.size();
  if (offset + width_ > UINT32_MAX / 2) throw LimitError("the table would take more than 8 GiB");
  cells_.resize(offset + width_, kError);
  for (const auto& [terminal, cell] : cells) cells_[offset + terminal.value] = cell;
  return static_cast<Cell>(2 * offset);
}

LookaheadTable::Cell LookaheadTable::add_row(std::span<const std::pair<TerminalId, Cell>> cells,
                                             Budget& budget) {
  budget.spend(width_ / 2, "the lookahead table");
  return store(cells);
}

LookaheadTable::Cell LookaheadTable::add(WordSets& sets, std::span<const Choice> choices) {
  std::vector<std::uint32_t> key;
  for (const Choice choice : choices) key.insert(key.end(), {choice.words.value, choice.value});
  const Interner::Entry known = decisions_.intern(key);
  if (!known.is_new) return roots_[known.index];
  roots_.push_back(kError);

  std::map<TerminalId, std::vector<Choice>> by_token;
  for (const Choice choice : choices) {
    for (const WordSets::Branch branch : sets.branches(choice.words)) {
      sets.spend(4);
      by_token[branch.terminal].push_back({branch.rest, choice.value});
    }
  }
  std::vector<std::pair<TerminalId, Cell>> row;
  row.reserve(by_token.size());
  for (const auto& [terminal, remaining] : by_token) {
    row.emplace_back(terminal,
                     remaining.size() == 1 ? leaf(remaining[0].value) : add(sets, remaining));
  }
  sets.spend(width_ / 2);
  return roots_[known.index] = store(row);
}

void LookaheadTable::for_each_leaf(Cell root, const Visit& visit, Budget& budget,
                                   const Word& prefix) const {
  Word word = prefix;
  word.emplace_back();
  for (std::size_t token = 0; token < width_; ++token) {
    const Cell cell = cells_[root / 2 + token];
    budget.spend(cell == kError ? 1 : 32, "listing the lookahead table");
    word.back() = TerminalId(token);
    if (cell % 2 == 1) {
      visit(word, value_of(cell));
    } else if (cell != kError) {
      for_each_leaf(cell, visit, budget, word);
    }
  }
}

}  // namespace parsebench
