#include "engines/ll/ll1/ll_machine.hpp"

#include <algorithm>
#include <set>

#include "theory/support/numbering.hpp"

namespace parsebench {
namespace {

constexpr std::uint32_t kEmpty = UINT32_MAX;

// A suffix of a right side, as a linked list. Equal suffixes of different rules get one number.
struct Suffix {
  Element head;
  std::uint32_t tail;
  friend auto operator<=>(const Suffix&, const Suffix&) = default;
};

class LlMachine final : public StackMachine {
 public:
  explicit LlMachine(const TopDownForm& form) : form_(form) {
    for (const MarkedRule& rule : form.grammar.rules) {
      std::vector<std::uint32_t>& numbers = alternatives_.emplace_back();
      for (const Alternative& each : rule.alternatives) numbers.push_back(suffix_for(each));
    }
    bottom_ = suffix_for({Element::of(form.grammar.start), Element::of(kEndOfInput)});
  }

  std::vector<StackSymbol> symbols() const override {
    std::vector<StackSymbol> symbols(suffixes_.size());
    for (std::uint32_t id = 0; id < suffixes_.size(); ++id) {
      const Suffix& suffix = suffixes_[id];
      if (suffix.head.is_terminal()) {
        for (auto later = suffix.tail; later != kEmpty; later = suffixes_[later].tail) {
          symbols[later].after_terminal = true;
        }
      }
      if (!suffix.head.is_nonterminal() || suffix.tail == kEmpty) continue;
      add_suffixes_within(suffix.head.nonterminal(), symbols[suffix.tail].above);
      if (has_terminal(suffix.tail)) symbols[id].bracket = symbols[suffix.tail].bracket = true;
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
    budget.spend(1, "precomputing chains of predictions");
    while (!run.stack.empty() && suffixes_[run.stack.back()].head.is_mark()) {
      run.output.push_back(static_cast<Reduction>(pop(run).value));
    }
    if (run.stack.empty()) run.end = Run::End::underflow;
  }

 private:
  std::uint32_t suffix_for(const Alternative& elements) {
    std::uint32_t suffix = kEmpty;
    for (auto e = elements.rbegin(); e != elements.rend(); ++e) suffix = suffixes_({*e, suffix});
    return suffix;
  }

  Element pop(Run& run) const {
    const Suffix& suffix = suffixes_[run.stack.back()];
    run.stack.pop_back();
    if (suffix.tail != kEmpty) run.stack.push_back(suffix.tail);
    return suffix.head;
  }

  void predict(Run& run, NonterminalId rule, TerminalId token) const {
    const auto& branches = form_.decisions[rule].branches;
    const auto branch = std::partition_point(branches.begin(), branches.end(),
                                             [&](const auto& b) { return b.terminal < token; });
    if (branch == branches.end() || branch->terminal != token) {
      run.end = Run::End::error;
    } else if (const auto suffix = alternatives_[rule][branch->alternative]; suffix != kEmpty) {
      run.stack.push_back(suffix);
    }
  }

  bool has_terminal(std::uint32_t suffix) const {
    while (suffix != kEmpty && !suffixes_[suffix].head.is_terminal())
      suffix = suffixes_[suffix].tail;
    return suffix != kEmpty;
  }

  // Adds the suffixes that can lie where `rule` was expanded: those of its alternatives, and those
  // of any nonterminal that ends one of them, since that nonterminal is expanded in the same place.
  void add_suffixes_within(NonterminalId rule, std::vector<std::uint32_t>& found) const {
    std::set<NonterminalId> seen{rule};
    for (std::vector<NonterminalId> work{rule}; !work.empty();) {
      const NonterminalId next = work.back();
      work.pop_back();
      for (std::uint32_t id : alternatives_[next]) {
        for (; id != kEmpty; id = suffixes_[id].tail) {
          found.push_back(id);
          const Element head = suffixes_[id].head;
          if (suffixes_[id].tail != kEmpty || !head.is_nonterminal()) continue;
          if (seen.insert(head.nonterminal()).second) work.push_back(head.nonterminal());
        }
      }
    }
  }

  const TopDownForm& form_;
  Numbering<Suffix> suffixes_;
  IndexVector<NonterminalId, std::vector<std::uint32_t>> alternatives_;
  std::uint32_t bottom_ = 0;
};

}  // namespace

std::unique_ptr<StackMachine> ll_machine(const TopDownForm& form) {
  return std::make_unique<LlMachine>(form);
}

}  // namespace parsebench
