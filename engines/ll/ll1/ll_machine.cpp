#include "engines/ll/ll1/ll_machine.hpp"

#include <algorithm>
#include <set>

#include "theory/support/numbering.hpp"

namespace parsebench {
namespace {

constexpr std::uint32_t kEmpty = UINT32_MAX;

// A list of elements. Equal lists are one symbol, wherever they occur.
struct Rest {
  Element head;
  std::uint32_t tail;
  friend auto operator<=>(const Rest&, const Rest&) = default;
};

class LlMachine final : public StackMachine {
 public:
  explicit LlMachine(const TopDownForm& form) : form_(form) {
    for (const MarkedRule& rule : form.grammar.rules) {
      std::vector<std::uint32_t>& lists = alternatives_.emplace_back();
      for (const Alternative& alternative : rule.alternatives) lists.push_back(list(alternative));
    }
    bottom_ = list({Element::of(form.grammar.start), Element::of(kEndOfInput)});
  }

  std::vector<StackSymbol> symbols() const override {
    std::vector<StackSymbol> symbols(rests_.size());
    for (std::uint32_t id = 0; id < rests_.size(); ++id) {
      const Rest& rest = rests_[id];
      if (rest.head.is_terminal()) {
        for (auto later = rest.tail; later != kEmpty; later = rests_[later].tail) {
          symbols[later].after_terminal = true;
        }
      }
      if (!rest.head.is_nonterminal() || rest.tail == kEmpty) continue;
      add_rests_within(rest.head.nonterminal(), symbols[rest.tail].above);
      if (has_terminal(rest.tail)) symbols[id].bracket = symbols[rest.tail].bracket = true;
    }
    for (StackSymbol& symbol : symbols) {
      std::sort(symbol.above.begin(), symbol.above.end());
      symbol.above.erase(std::unique(symbol.above.begin(), symbol.above.end()), symbol.above.end());
    }
    return symbols;
  }

  std::uint32_t bottom() const override { return bottom_; }

  void read(Run& run, TerminalId token, Budget& budget) const override {
    while (run.end == Run::End::paused && !run.consumed) {
      const Element top = pop(run);
      if (top.is_nonterminal()) {
        predict(run, top.nonterminal(), token);
      } else if (top.terminal() != token) {
        run.end = Run::End::error;
      } else if (token == kEndOfInput) {
        run.end = Run::End::accept;
      } else {
        run.consumed = true;
      }
      if (run.end == Run::End::paused) resume(run, 0, budget);
    }
  }

  void resume(Run& run, std::uint64_t /*unfinished*/, Budget& budget) const override {
    budget.spend(1, "working out chains of predictions");
    while (!run.stack.empty() && rests_[run.stack.back()].head.is_mark()) {
      run.output.push_back(static_cast<Reduction>(pop(run).value));
    }
    if (run.stack.empty()) run.end = Run::End::underflow;
  }

 private:
  std::uint32_t list(const Alternative& elements) {
    std::uint32_t rest = kEmpty;
    for (auto e = elements.rbegin(); e != elements.rend(); ++e) rest = rests_({*e, rest});
    return rest;
  }

  Element pop(Run& run) const {
    const Rest& rest = rests_[run.stack.back()];
    run.stack.pop_back();
    if (rest.tail != kEmpty) run.stack.push_back(rest.tail);
    return rest.head;
  }

  void predict(Run& run, NonterminalId rule, TerminalId token) const {
    const auto& branches = form_.decisions[rule].branches;
    const auto branch = std::partition_point(branches.begin(), branches.end(),
                                             [&](const auto& b) { return b.terminal < token; });
    if (branch == branches.end() || branch->terminal != token) {
      run.end = Run::End::error;
    } else if (const auto rest = alternatives_[rule][branch->alternative]; rest != kEmpty) {
      run.stack.push_back(rest);
    }
  }

  bool has_terminal(std::uint32_t rest) const {
    while (rest != kEmpty && !rests_[rest].head.is_terminal()) rest = rests_[rest].tail;
    return rest != kEmpty;
  }

  // A nonterminal at the end of an alternative leaves nothing beneath it, so its rests count too.
  void add_rests_within(NonterminalId rule, std::vector<std::uint32_t>& found) const {
    std::set<NonterminalId> seen{rule};
    for (std::vector<NonterminalId> work{rule}; !work.empty();) {
      const NonterminalId next = work.back();
      work.pop_back();
      for (std::uint32_t id : alternatives_[next]) {
        for (; id != kEmpty; id = rests_[id].tail) {
          found.push_back(id);
          const Element head = rests_[id].head;
          if (rests_[id].tail != kEmpty || !head.is_nonterminal()) continue;
          if (seen.insert(head.nonterminal()).second) work.push_back(head.nonterminal());
        }
      }
    }
  }

  const TopDownForm& form_;
  Numbering<Rest> rests_;
  IndexVector<NonterminalId, std::vector<std::uint32_t>> alternatives_;
  std::uint32_t bottom_ = 0;
};

}  // namespace

std::unique_ptr<StackMachine> ll_machine(const TopDownForm& form) {
  return std::make_unique<LlMachine>(form);
}

}  // namespace parsebench
