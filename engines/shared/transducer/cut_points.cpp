#include "engines/shared/transducer/cut_points.hpp"

#include <utility>

namespace parsebench {
namespace {

using SearchPath = std::vector<std::pair<std::uint32_t, std::size_t>>;  // (symbol, its next edge)

// Cuts the cycle from `first` to the end of the path. It prefers a symbol after a terminal, so that
// only input with that terminal pays for a push.
void cut_cycle(const std::vector<StackSymbol>& symbols, const SearchPath& path, std::uint32_t first,
               std::vector<bool>& cut) {
  std::uint32_t best = first;
  for (auto step = path.rbegin(); step->first != first; ++step) {
    if (cut[step->first]) return;
    if (!symbols[best].after_terminal && symbols[step->first].after_terminal) best = step->first;
  }
  cut[best] = true;
}

// Cuts the cycles that one depth-first search meets. Returns the symbols in post-order.
std::vector<std::uint32_t> cut_cycles(const std::vector<StackSymbol>& symbols,
                                      std::vector<bool>& cut) {
  enum class Visit : char { not_yet, open, done };
  std::vector<Visit> visits(symbols.size(), Visit::not_yet);
  std::vector<std::uint32_t> order;
  SearchPath path;
  const auto enter = [&](std::uint32_t symbol) {
    visits[symbol] = Visit::open;
    path.emplace_back(symbol, 0);
  };
  for (std::uint32_t root = 0; root < symbols.size(); ++root) {
    if (visits[root] == Visit::not_yet) enter(root);
    while (!path.empty()) {
      auto& [symbol, edge] = path.back();
      if (edge == symbols[symbol].above.size()) {
        visits[symbol] = Visit::done;
        order.push_back(symbol);
        path.pop_back();
      } else if (const std::uint32_t next = symbols[symbol].above[edge++]; !cut[next]) {
        if (visits[next] == Visit::open) cut_cycle(symbols, path, next, cut);
        if (visits[next] == Visit::not_yet) enter(next);
      }
    }
  }
  return order;
}

}  // namespace

std::vector<bool> cut_points(const std::vector<StackSymbol>& symbols, std::uint64_t max_contexts,
                             StackSymbol::UnitRule first_cuttable) {
  // Brackets are always cut, since one push there serves everything between them.
  std::vector<bool> cut(symbols.size());
  for (std::size_t i = 0; i < symbols.size(); ++i) cut[i] = symbols[i].bracket;
  std::vector<std::uint32_t> order;
  for (std::vector<bool> before; before != cut;) {
    before = cut;
    order = cut_cycles(symbols, cut);
  }

  // Counts, from the bottom up, the different stacks that can lie beneath each symbol.
  std::vector<std::uint64_t> contexts(symbols.size());
  for (auto symbol = order.rbegin(); symbol != order.rend(); ++symbol) {
    if (contexts[*symbol] > max_contexts && symbols[*symbol].unit_rule >= first_cuttable) {
      cut[*symbol] = true;
    }
    if (cut[*symbol] || contexts[*symbol] == 0) contexts[*symbol] = 1;
    for (const std::uint32_t next : symbols[*symbol].above) contexts[next] += contexts[*symbol];
  }
  return cut;
}

}  // namespace parsebench
