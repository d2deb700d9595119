// Two LR parsers start in a state with a conflict and take different actions. After that, each may
// make any reduction, but both shift the same symbols, including nonterminals. The stack below the
// first state is unknown at first, and is extended downwards when a reduction needs more of it. If
// the two stacks become equal, any way to finish the parse gives a sentence with two derivations.
#include "theory/analysis/ambiguity.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "theory/errors.hpp"
#include "theory/lr/conflicts.hpp"
#include "theory/lr/paths.hpp"
#include "theory/support/interner.hpp"
#include "theory/support/min_queue.hpp"

namespace parsebench {
namespace {

constexpr std::string_view kTask = "the search for an ambiguous sentence";
constexpr std::uint32_t kAnyToken = 0;

struct Move {
  enum class Kind { start, extend_down, reduce, shift };

  Kind kind = Kind::start;
  std::uint32_t parser = 0;   // reduce
  ProductionId production{};  // reduce
  Symbol symbol{};            // shift
};

struct Configuration {
  std::array<std::vector<StateId>, 2> stacks;  // they have the same bottom state
  std::uint32_t ahead = kAnyToken;  // the tokens that the reductions since the last shift allow
  // The reduction that each parser must make first, or kStartProduction if none is pending.
  std::array<ProductionId, 2> pending{kStartProduction, kStartProduction};
  bool must_shift = false;   // in a shift/reduce conflict, the second parser begins with the shift
  std::uint64_t tokens = 0;  // read above the bottom state
};

class Search {
 public:
  // With `kernel_only`, a symbol is shifted only if it continues a kernel item of one of the
  // parsers. This finds most ambiguities without trying every keyword of a large grammar.
  Search(const LrPaths& paths, bool kernel_only, Budget budget)
      : paths_(paths),
        grammar_(paths.grammar()),
        kernel_only_(kernel_only),
        budget_(budget),
        lookaheads_(1) {}

  std::optional<Ambiguity> run(const LrAutomaton& lalr) {
    for (const StateId id : lalr.states.ids()) start_in(id);
    while (!queue_.empty()) {
      current_ = queue_.pop().second;
      const Configuration now = unpack(current_);
      if (now.stacks[0] != now.stacks[1] || now.pending[0] != kStartProduction) {
        expand(now);
      } else if (std::optional<Ambiguity> found = build_example(now)) {
        return found;
      }
    }
    return std::nullopt;
  }

 private:
  struct Origin {
    std::uint32_t parent;
    Move move;
    std::uint64_t tokens;
  };

  void start_in(StateId id) {
    const LrState& state = paths_.state(id);
    if (state.reductions.empty()) return;
    const TerminalSet shifted = shifted_terminals(grammar_, state);
    const auto start = [&](const LrReduction& one, const TerminalSet& tokens, ProductionId other) {
      budget_.spend(2, kTask);
      const TerminalSet common = one.lookahead.intersection(tokens);
      if (common.empty()) return;
      const bool must_shift = other == kStartProduction;
      push({{{{id}, {id}}}, number_of(common), {one.production, other}, must_shift}, {});
    };
    for (auto one = state.reductions.begin(); one != state.reductions.end(); ++one) {
      start(*one, shifted, kStartProduction);
      for (auto other = one + 1; other != state.reductions.end(); ++other) {
        start(*one, other->lookahead, other->production);
      }
    }
  }

  void expand(const Configuration& now) {
    bool too_short = false;
    for (std::uint32_t parser = 0; parser < 2; ++parser) {
      if (parser == 1 && (now.must_shift || now.pending[0] != kStartProduction)) break;
      for (const LrReduction& reduction : paths_.state(now.stacks[parser].back()).reductions) {
        too_short |= !reduce(now, parser, reduction);
      }
    }
    if (too_short) extend_down(now);
    if (now.pending[0] == kStartProduction && now.pending[1] == kStartProduction) shift(now);
  }

  // Returns false if the reduction pops more states than the known part of the stack has.
  bool reduce(const Configuration& now, std::uint32_t parser, const LrReduction& reduction) {
    budget_.spend(4, kTask);
    const ProductionId required = now.pending[parser];
    if (required != kStartProduction && required != reduction.production) return true;
    const TerminalSet ahead = now.ahead == kAnyToken
                                  ? reduction.lookahead
                                  : reduction.lookahead.intersection(lookaheads_[now.ahead]);
    if (ahead.empty()) return true;
    const Production& production = grammar_.productions[reduction.production];
    if (production.rhs.size() >= now.stacks[parser].size()) return false;
    Configuration next = now;
    std::vector<StateId>& stack = next.stacks[parser];
    stack.resize(stack.size() - production.rhs.size());
    stack.push_back(paths_.state(stack.back()).transition(production.lhs)->target);
    next.ahead = number_of(ahead);
    next.pending[parser] = kStartProduction;
    push(next, {Move::Kind::reduce, parser, reduction.production});
    return true;
  }

  void extend_down(const Configuration& now) {
    const StateId bottom = now.stacks[0].front();
    if (bottom == StateId()) return;
    Configuration next = now;
    next.tokens += paths_.yields().length(paths_.entered_by(bottom));
    for (std::vector<StateId>& stack : next.stacks) stack.emplace(stack.begin());
    for (const StateId before : paths_.predecessors(bottom)) {
      next.stacks[0].front() = next.stacks[1].front() = before;
      push(next, {Move::Kind::extend_down});
    }
  }

  void shift(const Configuration& now) {
    const std::array tops{&paths_.state(now.stacks[0].back()), &paths_.state(now.stacks[1].back())};
    std::set<Symbol> symbols;
    for (const LrState* top : tops) add_expected(*top, symbols);
    if (!kernel_only_) {
      for (const LrTransition& edge : tops[0]->shifts) symbols.insert(edge.symbol);
      for (const LrTransition& edge : tops[0]->gotos) symbols.insert(edge.symbol);
    }
    budget_.spend(2 * symbols.size(), kTask);
    for (const Symbol symbol : symbols) {
      const std::array edges{tops[0]->transition(symbol), tops[1]->transition(symbol)};
      if (edges[0] == nullptr || edges[1] == nullptr || !can_come_next(symbol, now.ahead)) continue;
      Configuration next{now.stacks};
      next.tokens = now.tokens + paths_.yields().length(symbol);
      for (std::size_t i = 0; i < 2; ++i) next.stacks[i].push_back(edges[i]->target);
      push(next, {.kind = Move::Kind::shift, .symbol = symbol});
    }
  }

  // Adds the symbol after the dot of each kernel item and, if it is nullable, its first symbols.
  void add_expected(const LrState& state, std::set<Symbol>& symbols) {
    for (std::vector<LrItem> items = state.kernel; !items.empty();) {
      budget_.spend(1, kTask);
      const std::optional<Symbol> next = next_symbol(grammar_, items.back());
      items.pop_back();
      if (!next || !symbols.insert(*next).second || !is_nullable(*next)) continue;
      for (const ProductionId id : grammar_.nonterminals[next->nonterminal()].productions) {
        items.push_back({id, 0});
      }
    }
  }

  bool is_nullable(Symbol symbol) const {
    return symbol.is_nonterminal() && paths_.first_sets().nullable[symbol.nonterminal()];
  }

  // A shifted nonterminal stands for its shortest yield. A nullable one may not follow a reduction:
  // it would not supply the lookahead token, and it could consist of the reductions just made.
  bool can_come_next(Symbol symbol, std::uint32_t ahead) const {
    if (ahead == kAnyToken || is_nullable(symbol)) return ahead == kAnyToken;
    if (symbol.is_terminal()) return lookaheads_[ahead].contains(symbol.terminal());
    return overlap(paths_.first_sets().first[symbol.nonterminal()], lookaheads_[ahead]);
  }

  std::uint32_t number_of(const TerminalSet& set) {
    const auto [entry, is_new] = lookahead_numbers_.try_emplace(set, lookaheads_.size());
    if (is_new) lookaheads_.push_back(set);
    return entry->second;
  }

  // Returns the fewest tokens that complete a kernel item of the state.
  std::uint64_t still_needed(StateId id) {
    const auto [entry, is_new] = needed_.try_emplace(id, UINT64_MAX);
    if (!is_new) return entry->second;
    for (const LrItem item : paths_.state(id).kernel) {
      const std::vector<Symbol> rhs = right_side(grammar_, item.production);
      entry->second =
          std::min(entry->second, paths_.yields().length(std::span(rhs).subspan(item.dot)));
    }
    return entry->second;
  }

  void push(const Configuration& next, const Move& move) {
    const std::size_t height = next.stacks[0].size() + next.stacks[1].size();
    budget_.spend(12 + height / 2, kTask);
    key_ = {next.ahead, next.pending[0].value, next.pending[1].value, next.must_shift,
            static_cast<std::uint32_t>(next.stacks[0].size())};
    for (const std::vector<StateId>& stack : next.stacks) {
      for (const StateId id : stack) key_.push_back(id.value);
    }
    const Interner::Entry entry = seen_.intern(key_);
    if (entry.is_new) {
      origins_.emplace_back();
    } else if (origins_[entry.index].tokens <= next.tokens) {
      return;
    }
    origins_[entry.index] = {current_, move, next.tokens};
    const std::uint64_t length =
        paths_.distance(next.stacks[0].front()) + next.tokens +
        std::max(still_needed(next.stacks[0].back()), still_needed(next.stacks[1].back()));
    // The height is part of the cost, or else pushing nullable symbols would cost nothing.
    queue_.push(4 * length + height, entry.index);
  }

  Configuration unpack(std::uint32_t index) const {
    const Interner::Sequence key = seen_[index];
    const std::array reductions{ProductionId(key[1]), ProductionId(key[2])};
    Configuration now{{}, key[0], reductions, key[3] != 0, origins_[index].tokens};
    for (std::size_t i = 5; i < key.size(); ++i)
      now.stacks[i < 5 + key[4] ? 0 : 1].emplace_back(key[i]);
    return now;
  }

  std::optional<Ambiguity> build_example(const Configuration& last) {
    std::vector<Move> moves;  // last first
    std::vector<Symbol> before = paths_.prefix(last.stacks[0].front());
    std::vector<Symbol> after = before;
    for (std::uint32_t at = current_; origins_[at].move.kind != Move::Kind::start;) {
      moves.push_back(origins_[at].move);
      at = origins_[at].parent;
      if (moves.back().kind != Move::Kind::extend_down) continue;
      before.push_back(paths_.entered_by(unpack(at).stacks[0].front()));
    }
    for (std::size_t i = 1; i < last.stacks[0].size(); ++i) {
      after.push_back(paths_.entered_by(last.stacks[0][i]));
    }

    std::array<Phrase, 2> phrases;
    for (std::uint32_t parser = 0; parser < 2; ++parser) {
      Phrase& phrase = phrases[parser];
      bool fits = paths_.yields().append(before, phrase);
      for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
        if (move->kind == Move::Kind::shift)
          fits &= paths_.yields().append({&move->symbol, 1}, phrase);
        if (move->kind == Move::Kind::reduce && move->parser == parser) {
          phrase.reductions.push_back(grammar_.productions[move->production].number);
        }
      }
      fits = fits && paths_.complete(after, phrase);
      budget_.spend(100 + phrase.tokens.size() + phrase.reductions.size(), kTask);
      if (!fits) return std::nullopt;
    }
    return Ambiguity{phrases[0].tokens, {phrases[0].reductions, phrases[1].reductions}};
  }

  const LrPaths& paths_;
  const Grammar& grammar_;
  bool kernel_only_;
  Budget budget_;
  Interner seen_;
  std::vector<Origin> origins_;  // by index in `seen_`
  MinQueue<std::uint32_t> queue_;
  std::uint32_t current_ = 0;
  std::vector<std::uint32_t> key_;
  std::vector<TerminalSet> lookaheads_;
  std::map<TerminalSet, std::uint32_t> lookahead_numbers_;
  std::map<StateId, std::uint64_t> needed_;
};

}  // namespace

std::optional<Ambiguity> find_ambiguity(const Grammar& grammar, const LrAutomaton& lalr,
                                        Budget budget) {
  const LrPaths paths(grammar, lalr);
  for (const bool kernel_only : {true, false}) {
    try {
      const Budget share(std::max<std::uint64_t>(1, budget.millions() / 20));
      if (auto found = Search(paths, kernel_only, share).run(lalr)) return found;
    } catch (const LimitError&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace parsebench
