// Decisions on several tokens of lookahead, for the LL(k) and LR(k) tables. A decision is a trie:
// each node is a row with a cell for each token. It reads only as many tokens as it needs.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "theory/lex/dfa.hpp"
#include "theory/sets/word_sets.hpp"
#include "theory/support/interner.hpp"

namespace parsebench {

class LookaheadTable {
 public:
  // 0 is an error, an odd cell holds a value, and any other is twice the offset of a row.
  using Cell = std::uint32_t;
  static constexpr Cell kError = 0;

  struct Choice {
    WordSet words;
    std::uint32_t value;  // below 2^31
  };

  explicit LookaheadTable(std::size_t terminal_count) : width_(terminal_count + 1), cells_(1) {}

  // Adds a decision between choices, whose sets of words must be disjoint, and returns its root.
  Cell add(WordSets& sets, std::span<const Choice> choices);
  // Adds a row with these cells. The cells of all other tokens are errors.
  Cell add_row(std::span<const std::pair<TerminalId, Cell>> cells, Budget& budget);
  static Cell leaf(std::uint32_t value) { return 2 * value + 1; }

  // Returns a leaf or kError, and leaves `ahead` at the last token that it looked at.
  Cell decide(Cell root, const Token*& ahead) const {
    Cell cell = cells_[root / 2 + *ahead];
    while (cell % 2 == 0 && cell != kError) cell = cells_[cell / 2 + *++ahead];
    return cell;
  }
  static std::uint32_t value_of(Cell leaf) { return leaf / 2; }

  // Calls `visit` with the tokens that lead to each leaf. Throws LimitError.
  using Visit = std::function<void(const Word&, std::uint32_t value)>;
  void for_each_leaf(Cell root, const Visit& visit, Budget& budget, const Word& prefix = {}) const;

  std::size_t bytes() const { return cells_.size() * sizeof(Cell); }

 private:
  Cell store(std::span<const std::pair<TerminalId, Cell>> cells);

  std::size_t width_;  // the invalid token has a column too
  std::vector<Cell> cells_;
  Interner decisions_;
  std::vector<Cell> roots_;  // by index in `decisions_`
};

}  // namespace parsebench
