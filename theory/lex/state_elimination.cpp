#include "theory/lex/state_elimination.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "theory/lex/patterns.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kMaxSize = 20'000;
constexpr std::size_t kMaxDepth = 150;  // so that the written pattern can be read again
constexpr std::size_t kMaxJoins = 100'000;

using Kind = Pattern::Kind;

struct Label {
  PatternPtr pattern{};  // null: no edge
  std::size_t size = 0;  // with shared parts written out
  std::size_t depth = 0;
};

bool is_empty_string(const Label& label) {
  return label.pattern->kind == Kind::sequence && label.pattern->parts.empty();
}

// The sequence or choice of `a` and `b`, flattened: (x y) z becomes x y z.
Label joined(Kind kind, const Label& a, const Label& b) {
  std::vector<PatternPtr> parts;
  std::size_t depth = 0;
  for (const Label* label : {&a, &b}) {
    const bool flat = label->pattern->kind == kind;
    if (flat) parts.insert(parts.end(), label->pattern->parts.begin(), label->pattern->parts.end());
    if (!flat) parts.push_back(label->pattern);
    depth = std::max(depth, label->depth + (flat ? 0 : 1));
  }
  return {kind == Kind::sequence ? sequence_pattern(std::move(parts))
                                 : choice_pattern(std::move(parts)),
          a.size + b.size, depth};
}

Label repeated(const Label& label, std::uint32_t max) {
  return {repeat_pattern(label.pattern, 0, max), label.size + 1, label.depth + 1};
}

Label either(const Label& a, const Label& b) {
  if (!a.pattern || (is_empty_string(a) && is_empty_string(b))) return b;
  if (is_empty_string(a)) return repeated(b, 1);
  return is_empty_string(b) ? repeated(a, 1) : joined(Kind::choice, a, b);
}

class Graph {
 public:
  explicit Graph(std::size_t size) : out_(size), in_(size), loops_(size) {}

  void add(std::size_t from, std::size_t to, const Label& label) {
    Label& edge = from == to ? loops_[from] : out_[from][to];
    if (from != to) in_[to].insert(from);
    edge = either(edge, label);
    if (edge.size > kMaxSize) throw PatternLimit{kMaxSize, "parts"};
    if (edge.depth > kMaxDepth) throw PatternLimit{kMaxDepth, "levels of nesting"};
    if (++joins_ > kMaxJoins) throw PatternLimit{kMaxJoins, "joins"};
  }

  // How much the labels grow if the state is eliminated (the weight of Delgado and Morais).
  std::size_t weight(std::size_t state) const {
    const std::size_t ins = in_[state].size();
    const std::size_t outs = out_[state].size();
    if (ins == 0 || outs == 0) return 0;
    std::size_t weight = loops_[state].size * (ins * outs - 1);
    for (const std::size_t from : in_[state]) weight += out_[from].at(state).size * (outs - 1);
    for (const auto& [to, label] : out_[state]) weight += label.size * (ins - 1);
    return weight;
  }

  void eliminate(std::size_t state) {
    for (const auto& [to, label] : out_[state]) in_[to].erase(state);
    for (const std::size_t from : in_[state]) {
      Label head = out_[from].extract(state).mapped();
      if (loops_[state].pattern) {
        head = joined(Kind::sequence, head, repeated(loops_[state], Pattern::kUnbounded));
      }
      for (const auto& [to, tail] : out_[state]) add(from, to, joined(Kind::sequence, head, tail));
    }
  }

  PatternPtr edge(std::size_t from, std::size_t to) { return out_[from][to].pattern; }

 private:
  std::vector<std::map<std::size_t, Label>> out_;
  std::vector<std::set<std::size_t>> in_;
  std::vector<Label> loops_;
  std::size_t joins_ = 0;
};

}  // namespace

PatternPtr pattern_of(const CharacterAutomaton& automaton) {
  const std::size_t entry = automaton.size();
  const std::size_t exit = entry + 1;
  const Label empty{sequence_pattern({})};
  Graph graph(exit + 1);
  graph.add(entry, 0, empty);
  std::vector<std::size_t> remaining;
  for (std::size_t state = 0; state < automaton.size(); ++state) {
    for (const auto& [to, set] : automaton[state].moves)
      if (!normalized(set).empty()) graph.add(state, to, {set_pattern(set), 1});
    if (automaton[state].accepts) graph.add(state, exit, empty);
    remaining.push_back(state);
  }
  while (!remaining.empty()) {
    const auto lightest =
        std::min_element(remaining.rbegin(), remaining.rend(),
                         [&](auto a, auto b) { return graph.weight(a) < graph.weight(b); });
    graph.eliminate(*lightest);
    remaining.erase(std::prev(lightest.base()));
  }
  return graph.edge(entry, exit);
}

}  // namespace parsebench
