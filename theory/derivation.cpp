#include "theory/derivation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace parsebench {
namespace {

class ProductionsByNumber {
 public:
  explicit ProductionsByNumber(const Grammar& grammar) {
    for (const ProductionId id : grammar.productions.ids()) {
      const std::size_t number = grammar.productions[id].number;
      ids_.resize(std::max(ids_.size(), number + 1), kNone);
      ids_[number] = id;
    }
  }

  bool has(std::size_t number) const { return number < ids_.size() && ids_[number] != kNone; }
  ProductionId operator[](std::size_t number) const { return ids_[number]; }

 private:
  static constexpr ProductionId kNone{UINT32_MAX};
  std::vector<ProductionId> ids_;
};

std::string describe(const Grammar& grammar, Token token) {
  if (token >= grammar.terminals.size()) return "text that is not a token";
  return "'" + grammar.name_of(TerminalId(token)) + "'";
}

}  // namespace

std::optional<BadStep> replay(const Grammar& grammar, Reductions reductions,
                              std::span<const Token> tokens) {
  const ProductionsByNumber by_number(grammar);
  // The sentential form is `form` followed by tokens[unmatched...].
  std::vector<Symbol> form{grammar.start};
  std::size_t unmatched = tokens.size();
  for (std::size_t step = reductions.size(); step-- > 0;) {
    const std::uint16_t number = reductions[step];
    const auto bad = [&](const std::string& reason) { return BadStep{step, unmatched, reason}; };
    if (!by_number.has(number)) return bad(fmt::format("there is no production {}", number));
    const Production& production = grammar.productions[by_number[number]];
    const auto mismatch = [&](const std::string& reason) {
      return bad(fmt::format("{} ({}) {}", number, grammar.show(by_number[number]), reason));
    };
    if (form.empty()) return mismatch("is left over: the tree is complete without it");
    if (form.back() != production.lhs) {
      return mismatch("is used where a production of " + grammar.name_of(form.back()) +
                      " is needed");
    }
    form.pop_back();
    for (const Symbol symbol : production.rhs) form.push_back(symbol);
    for (; !form.empty() && form.back().is_terminal(); form.pop_back()) {
      const auto derived = static_cast<Token>(form.back().terminal().value);
      if (unmatched == 0) return mismatch("derives more tokens than the input has");
      if (tokens[--unmatched] != derived) {
        return mismatch(fmt::format("leads to {} where the input has {}",
                                    describe(grammar, derived),
                                    describe(grammar, tokens[unmatched])));
      }
    }
  }
  if (!form.empty())
    return BadStep{0, unmatched, "nothing derives " + grammar.name_of(form.back())};
  if (unmatched > 0) return BadStep{0, unmatched - 1, "the input has more tokens than are derived"};
  return std::nullopt;
}

std::vector<std::uint16_t> leftmost_derivation(const Grammar& grammar, Reductions reductions) {
  const ProductionsByNumber by_number(grammar);
  struct Open {
    std::uint16_t number;
    std::ptrdiff_t subtrees_left;
  };
  // Read backwards, the reductions visit children from right to left. The order in which the
  // subtrees then end is pre-order reversed.
  std::vector<std::uint16_t> leftmost(reductions.size());
  std::size_t free = leftmost.size();
  std::vector<Open> open;
  for (std::size_t step = reductions.size(); step-- > 0;) {
    const auto& rhs = grammar.productions[by_number[reductions[step]]].rhs;
    if (!open.empty()) --open.back().subtrees_left;
    open.push_back({reductions[step], std::count_if(rhs.begin(), rhs.end(), [](Symbol symbol) {
                      return symbol.is_nonterminal();
                    })});
    for (; !open.empty() && open.back().subtrees_left == 0; open.pop_back()) {
      leftmost[--free] = open.back().number;
    }
  }
  return leftmost;
}

std::size_t tokens_before(const Grammar& grammar, Reductions reductions, std::size_t step) {
  const ProductionsByNumber by_number(grammar);
  std::vector<Symbol> form{grammar.start};
  std::size_t count = 0;
  for (std::size_t at = reductions.size(); at-- > 0;) {
    form.pop_back();
    for (const Symbol symbol : grammar.productions[by_number[reductions[at]]].rhs) {
      form.push_back(symbol);
    }
    for (; !form.empty() && form.back().is_terminal(); form.pop_back()) count += at <= step ? 1 : 0;
  }
  return count;
}

ParseTree parse_tree(const Grammar& grammar, Reductions reductions) {
  const ProductionsByNumber by_number(grammar);
  ParseTree tree{{{grammar.start}}};
  auto& nodes = tree.nodes;
  std::vector<std::uint32_t> form{0};
  for (std::size_t step = reductions.size(); step-- > 0;) {
    const ProductionId id = by_number[reductions[step]];
    const auto& rhs = grammar.productions[id].rhs;
    ParseTree::Node& node = nodes[form.back()];
    form.pop_back();
    node.production = id;
    node.first_child = static_cast<std::uint32_t>(nodes.size());
    node.child_count = static_cast<std::uint32_t>(rhs.size());
    for (const Symbol symbol : rhs) {
      if (symbol.is_nonterminal()) form.push_back(static_cast<std::uint32_t>(nodes.size()));
      nodes.push_back({symbol});
    }
  }
  // The first loop stores each node's length in `end_token`; the second turns it into a position.
  for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
    node->end_token = node->symbol.is_terminal() ? 1 : 0;
    for (const ParseTree::Node& child : tree.children(*node)) node->end_token += child.end_token;
  }
  for (const ParseTree::Node& node : nodes) {
    std::uint32_t position = node.first_token;
    for (ParseTree::Node& child : std::span(nodes).subspan(node.first_child, node.child_count)) {
      child.first_token = position;
      position = child.end_token += position;
    }
  }
  return tree;
}

}  // namespace parsebench
