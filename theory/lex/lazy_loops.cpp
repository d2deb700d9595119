#include "theory/lex/lazy_loops.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "theory/lex/code_point_set.hpp"
#include "theory/lex/minimize.hpp"
#include "theory/lex/patterns.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kMaxStates = 1'000;
constexpr std::size_t kMaxSteps = 20'000'000;
constexpr std::size_t kMaxNodes = 100'000;

// A state of Thompson's NFA over code points. Its moves are in order of preference.
struct Node {
  const CodePointSet* reads = nullptr;
  std::vector<std::uint32_t> moves{};
  bool is_lazy = false;
  bool is_end_of_input = false;
};
constexpr std::uint32_t kEnd = 0;

// One way of matching that is still alive.
struct Thread {
  std::uint32_t node;
  bool was_lazy = false;
  bool needs_end_of_input = false;
  friend auto operator<=>(const Thread&, const Thread&) = default;
};
using Threads = std::vector<Thread>;

class OrderedAutomaton {
 public:
  OrderedAutomaton(const PatternPtr& pattern, const PatternMarks& marks) : marks_(marks) {
    const std::uint32_t entry = add(pattern, kEnd);
    // The start state is not in `numbers_`, so nothing leads back to it and it need not accept.
    start_ = closure({{entry}});
    states_.push_back(&start_);
    accepts_.push_back(0);
    for (std::size_t done = 0; done < states_.size();) add_transitions(*states_[done++]);
  }

  CharacterAutomaton minimal() const {
    const std::vector<std::uint32_t> classes = equivalent_states(transitions_, accepts_);
    CharacterAutomaton automaton;
    auto target = transitions_.begin();
    for (std::size_t state = 0; state < states_.size(); ++state) {
      CharacterState merged{.accepts = accepts_[state] != 0};
      for (auto cut = cuts_.begin(); std::next(cut) != cuts_.end(); ++cut) {
        const std::uint16_t to = *target++;
        if (!states_[to]->empty()) merged.moves[classes[to]].push_back({*cut, *std::next(cut) - 1});
      }
      if (classes[state] == automaton.size()) automaton.push_back(std::move(merged));
    }
    return automaton;
  }

 private:
  std::uint32_t add_node(Node node) {
    if (nodes_.size() > kMaxNodes) throw PatternLimit{kMaxNodes, "NFA states"};
    nodes_.push_back(std::move(node));
    return nodes_.size() - 1;
  }

  void spend(std::size_t steps) {
    steps_ += steps;
    if (steps_ > kMaxSteps) throw PatternLimit{kMaxSteps, "steps"};
  }

  std::uint32_t add(const PatternPtr& pattern, std::uint32_t next) {
    spend(1 + pattern->ranges.size());
    if (pattern == marks_.end_of_input) return add_node({.moves = {next}, .is_end_of_input = true});
    const auto& parts = pattern->parts;
    switch (pattern->kind) {
      case Pattern::Kind::set:
        for (const auto [first, last] : pattern->ranges) cuts_.insert({first, last + 1});
        return add_node({&pattern->ranges, {next}});
      case Pattern::Kind::sequence:
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) next = add(*part, next);
        return next;
      case Pattern::Kind::repeat:
        return add_repeat(*pattern, marks_.lazy.contains(pattern), next);
      case Pattern::Kind::choice:
        break;
    }
    Node fork;
    for (const PatternPtr& part : parts) fork.moves.push_back(add(part, next));
    return add_node(std::move(fork));
  }

  std::uint32_t add_repeat(const Pattern& repeat, bool lazy, std::uint32_t next) {
    const auto fork = [&](std::uint32_t again) {
      return Node{.moves = {lazy ? next : again, lazy ? again : next}, .is_lazy = lazy};
    };
    std::uint32_t entry = next;
    if (repeat.max == Pattern::kUnbounded) {
      entry = add_node({});
      Node loop = fork(add(repeat.parts[0], entry));
      nodes_[entry] = std::move(loop);
    } else {
      for (auto count = repeat.min; count < repeat.max; ++count) {
        entry = add_node(fork(add(repeat.parts[0], entry)));
      }
    }
    for (auto count = repeat.min; count > 0; --count) entry = add(repeat.parts[0], entry);
    return entry;
  }

  Threads closure(const Threads& from) {
    Threads reached;
    std::set<Thread> seen;
    bool ended = false;
    for (Threads pending(from.rbegin(), from.rend()); !pending.empty();) {
      Thread thread = pending.back();
      pending.pop_back();
      spend(4);
      const Node& node = nodes_[thread.node];
      thread.was_lazy |= node.is_lazy;
      thread.needs_end_of_input |= node.is_end_of_input;
      if (!seen.insert(thread).second) continue;
      if (thread.node == kEnd) {
        ended |= !thread.needs_end_of_input;
        reached.push_back({kEnd});
      } else if (node.reads == nullptr) {
        for (auto move = node.moves.rbegin(); move != node.moves.rend(); ++move) {
          pending.push_back({*move, thread.was_lazy, thread.needs_end_of_input});
        }
      } else if (!thread.needs_end_of_input && !(ended && thread.was_lazy)) {
        reached.push_back(thread);
      }
    }
    return reached;
  }

  std::uint16_t state_of(Threads threads) {
    const auto [entry, is_new] = numbers_.try_emplace(std::move(threads), states_.size());
    if (is_new) {
      if (states_.size() == kMaxStates) throw PatternLimit{kMaxStates, "DFA states"};
      states_.push_back(&entry->first);
      accepts_.push_back(std::any_of(entry->first.begin(), entry->first.end(),
                                     [](const Thread& thread) { return thread.node == kEnd; }));
    }
    return entry->second;
  }

  void add_transitions(const Threads& threads) {
    for (auto cut = cuts_.begin(); std::next(cut) != cuts_.end(); ++cut) {
      spend(1 + threads.size());
      Threads moved;
      for (const Thread& thread : threads) {
        const Node& node = nodes_[thread.node];
        if (node.reads != nullptr && contains(*node.reads, *cut)) {
          moved.push_back({node.moves[0], thread.was_lazy});
        }
      }
      transitions_.push_back(state_of(closure(moved)));
    }
  }

  const PatternMarks& marks_;
  std::vector<Node> nodes_{Node()};
  std::set<char32_t> cuts_{0, kLastCodePoint + 1};  // the ranges between these are the alphabet
  std::map<Threads, std::uint16_t> numbers_;
  Threads start_;
  std::vector<const Threads*> states_;
  std::vector<std::int32_t> accepts_;
  std::vector<std::uint16_t> transitions_;
  std::size_t steps_ = 0;
};

}  // namespace

PatternPtr without_lazy_loops(const PatternPtr& pattern, const PatternMarks& marks) {
  const CharacterAutomaton automaton = OrderedAutomaton(pattern, marks).minimal();
  const bool accepts = std::any_of(automaton.begin(), automaton.end(),
                                   [](const CharacterState& state) { return state.accepts; });
  return accepts ? pattern_of(automaton) : sequence_pattern({});
}

}  // namespace parsebench
