#include "theory/lex/subsets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "theory/errors.hpp"
#include "theory/lex/nfa.hpp"

namespace parsebench {
namespace {

using Subset = std::vector<Nfa::State>;

constexpr std::size_t kMaxDfaStates = 65'000;
// Even a small DFA can have huge subsets, so the visits to NFA states are limited as well.
constexpr std::size_t kMaxVisits = 50'000'000;

class SubsetBuilder {
 public:
  explicit SubsetBuilder(const Grammar& grammar)
      : path_(grammar.path), nfa_(build_nfa(grammar)), visited_in_(nfa_.nodes.size()) {}

  LexerDfa build() {
    find_byte_classes();
    state_of({});
    // The start is kept out of `states_`, so nothing leads back to it.
    const Subset start = closure({nfa_.start});
    subsets_.push_back(&start);
    dfa_.accepts.push_back(LexerDfa::kNothing);
    for (std::size_t done = 0; done < subsets_.size();) add_transitions(*subsets_[done++]);
    return std::move(dfa_);
  }

 private:
  void find_byte_classes() {
    std::array<bool, 257> begins_class{};
    for (const Nfa::Node& node : nfa_.nodes) {
      for (const Nfa::Edge& edge : node.edges) {
        begins_class[edge.first] = begins_class[edge.last + 1] = true;
      }
    }
    for (std::size_t byte = 1; byte < 256; ++byte) {
      dfa_.byte_class[byte] = dfa_.byte_class[byte - 1] + (begins_class[byte] ? 1 : 0);
    }
    dfa_.class_count = dfa_.byte_class[255] + 1;
  }

  void visit(std::size_t count) {
    visits_ += count;
    if (visits_ <= kMaxVisits) return;
    throw LimitError(
        fmt::format("{}: building the lexer takes more than {} steps; simplify the token patterns",
                    path_, kMaxVisits));
  }

  // The ε-closure, keeping only the states that read a byte or accept.
  Subset closure(Subset pending) {
    Subset reached;
    ++closure_count_;
    while (!pending.empty()) {
      const Nfa::State state = pending.back();
      pending.pop_back();
      if (std::exchange(visited_in_[state], closure_count_) == closure_count_) continue;
      const Nfa::Node& node = nfa_.nodes[state];
      visit(1 + node.empty_moves.size());
      if (node.empty_moves.empty()) reached.push_back(state);
      pending.insert(pending.end(), node.empty_moves.begin(), node.empty_moves.end());
    }
    std::sort(reached.begin(), reached.end());
    return reached;
  }

  LexerDfa::State state_of(Subset subset) {
    const auto [entry, is_new] = states_.try_emplace(std::move(subset), subsets_.size());
    if (!is_new) return entry->second;
    if (subsets_.size() == kMaxDfaStates) {
      throw LimitError(
          fmt::format("{}: the lexer needs more than {} DFA states; simplify the token patterns",
                      path_, kMaxDfaStates));
    }
    const Subset& states = entry->first;
    subsets_.push_back(&states);
    const bool ends_rule = !states.empty() && states[0] < nfa_.rule_count;
    dfa_.accepts.push_back(ends_rule ? static_cast<std::int32_t>(states[0]) : LexerDfa::kNothing);
    return entry->second;
  }

  void add_transitions(const Subset& subset) {
    std::vector<Subset> moves(dfa_.class_count);
    for (const Nfa::State state : subset) {
      for (const Nfa::Edge& edge : nfa_.nodes[state].edges) {
        const unsigned first = dfa_.byte_class[edge.first];
        const unsigned last = dfa_.byte_class[edge.last];
        visit(1 + (last - first) / 4);
        for (unsigned c = first; c <= last; ++c) moves[c].push_back(edge.target);
      }
    }
    for (std::size_t c = 0; c < moves.size(); ++c) {
      const bool as_before = c > 0 && moves[c] == moves[c - 1];
      dfa_.transitions.push_back(as_before ? dfa_.transitions.back() : state_of(closure(moves[c])));
    }
  }

  const std::string& path_;
  const Nfa nfa_;
  LexerDfa dfa_;
  std::map<Subset, LexerDfa::State> states_;
  std::vector<const Subset*> subsets_;  // by DFA state
  std::vector<std::size_t> visited_in_;
  std::size_t closure_count_ = 0;
  std::size_t visits_ = 0;
};

}  // namespace

LexerDfa build_subset_dfa(const Grammar& grammar) { return SubsetBuilder(grammar).build(); }

}  // namespace parsebench
