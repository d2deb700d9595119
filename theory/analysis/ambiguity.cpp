// Two LR parsers start in a state with a conflict and take different actions. From then on they
// reduce as they like and shift the same symbols, nonterminals included. What lies below the first
// state is left open, and chosen one state at a time when a reduction needs it. If the two stacks
// ever become equal, any way to finish the parse gives a sentence with two derivations.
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

// Against a reduction of the first parser, the second may have to shift before it reduces.
enum class Duty : std::uint32_t { none, shift };

struct Move {
  enum class Kind { start, deepen, reduce, shift };

  Kind kind = Kind::start;
  std::uint32_t parser = 0;   // reduce
  ProductionId production{};  // reduce
  Symbol symbol{};            // shift
};

struct Configuration {
  std::array<std::vector<StateId>, 2> stacks;  // they have the same bottom state
  std::uint32_t ahead = kAnyToken;  // the tokens that the reductions since the last shift allow
  // The reduction that each parser has to begin with, until it has.
  std::array<ProductionId, 2> owes{kStartProduction, kStartProduction};
  Duty duty = Duty::none;
  std::uint64_t tokens = 0;  // read above the bottom state
};

class Search {
 public:
  // Where `narrow`, a symbol is shifted only if it continues a kernel item of one of the parsers.
  // That finds most ambiguities, and spares a large grammar from trying each of its keywords.
  Search(const LrPaths& paths, bool narrow, Budget budget)
      : paths_(paths), grammar_(paths.grammar()), narrow_(narrow), budget_(budget), aheads_(1) {}

  std::optional<Ambiguity> run(const LrAutomaton& lalr) {
    for (const StateId id : lalr.states.ids()) start_in(id);
    while (!queue_.empty()) {
      current_ = queue_.pop().second;
      const Configuration now = unpack(current_);
      if (now.stacks[0] != now.stacks[1] || now.owes[0] != kStartProduction) {
        expand(now);
      } else if (std::optional<Ambiguity> found = spell_out(now)) {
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
    TerminalSet shifted(grammar_.terminals.size());
    if (state.accepts) shifted.insert(kEndOfInput);
    for (const LrTransition& shift : state.shifts) shifted.insert(shift.symbol.terminal());
    const auto start = [&](const LrReduction& one, const TerminalSet& rival, ProductionId other) {
      budget_.spend(2, kTask);
      const TerminalSet common = one.lookahead.intersection(rival);
      if (common.empty()) return;
      const Duty duty = other == kStartProduction ? Duty::shift : Duty::none;
      push({{{{id}, {id}}}, number_of(common), {one.production, other}, duty}, {});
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
      if (parser == 1 && (now.duty == Duty::shift || now.owes[0] != kStartProduction)) break;
      for (const LrReduction& reduction : paths_.state(now.stacks[parser].back()).reductions) {
        too_short |= !reduce(now, parser, reduction);
      }
    }
    if (too_short) deepen(now);
    if (now.owes[0] == kStartProduction && now.owes[1] == kStartProduction) shift(now);
  }

  // False if the reduction needs more of the stack than has been chosen.
  bool reduce(const Configuration& now, std::uint32_t parser, const LrReduction& reduction) {
    budget_.spend(4, kTask);
    const ProductionId owed = now.owes[parser];
    if (owed != kStartProduction && owed != reduction.production) return true;
    const TerminalSet ahead = now.ahead == kAnyToken
                                  ? reduction.lookahead
                                  : reduction.lookahead.intersection(aheads_[now.ahead]);
    if (ahead.empty()) return true;
    const Production& production = grammar_.productions[reduction.production];
    if (production.rhs.size() >= now.stacks[parser].size()) return false;
    Configuration next = now;
    std::vector<StateId>& stack = next.stacks[parser];
    stack.resize(stack.size() - production.rhs.size());
    stack.push_back(paths_.state(stack.back()).transition(production.lhs)->target);
    next.ahead = number_of(ahead);
    next.owes[parser] = kStartProduction;
    push(next, {Move::Kind::reduce, parser, reduction.production});
    return true;
  }

  void deepen(const Configuration& now) {
    const StateId bottom = now.stacks[0].front();
    if (bottom == StateId()) return;
    Configuration next = now;
    next.tokens += paths_.yields().length(paths_.entered_by(bottom));
    for (std::vector<StateId>& stack : next.stacks) stack.emplace(stack.begin());
    for (const StateId before : paths_.predecessors(bottom)) {
      next.stacks[0].front() = next.stacks[1].front() = before;
      push(next, {Move::Kind::deepen});
    }
  }

  void shift(const Configuration& now) {
    const std::array tops{&paths_.state(now.stacks[0].back()), &paths_.state(now.stacks[1].back())};
    std::set<Symbol> symbols;
    for (const LrState* top : tops) add_awaited(*top, symbols);
    if (!narrow_) {
      for (const LrTransition& edge : tops[0]->shifts) symbols.insert(edge.symbol);
      for (const LrTransition& edge : tops[0]->gotos) symbols.insert(edge.symbol);
    }
    budget_.spend(2 * symbols.size(), kTask);
    for (const Symbol symbol : symbols) {
      const std::array edges{tops[0]->transition(symbol), tops[1]->transition(symbol)};
      if (edges[0] == nullptr || edges[1] == nullptr || !may_come(symbol, now.ahead)) continue;
      Configuration next{now.stacks};
      next.tokens = now.tokens + paths_.yields().length(symbol);
      for (std::size_t i = 0; i < 2; ++i) next.stacks[i].push_back(edges[i]->target);
      push(next, {.kind = Move::Kind::shift, .symbol = symbol});
    }
  }

  // What the kernel waits for, and what a nullable one of those can begin with.
  void add_awaited(const LrState& state, std::set<Symbol>& symbols) {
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

  // A nonterminal stands for its shortest yield. If that is empty it does not give the token that
  // the reductions count on, and could be made of those very reductions.
  bool may_come(Symbol symbol, std::uint32_t ahead) const {
    if (ahead == kAnyToken || is_nullable(symbol)) return ahead == kAnyToken;
    if (symbol.is_terminal()) return aheads_[ahead].contains(symbol.terminal());
    return !paths_.first_sets().first[symbol.nonterminal()].intersection(aheads_[ahead]).empty();
  }

  std::uint32_t number_of(const TerminalSet& set) {
    const auto [entry, is_new] = ahead_numbers_.try_emplace(set, aheads_.size());
    if (is_new) aheads_.push_back(set);
    return entry->second;
  }

  // The fewest tokens that finish an item of the state.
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
    key_ = {next.ahead, next.owes[0].value, next.owes[1].value,
            static_cast<std::uint32_t>(next.duty),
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
    // The height keeps stacks of empty phrases from growing for free.
    queue_.push(4 * length + height, entry.index);
  }

  Configuration unpack(std::uint32_t index) const {
    const Interner::Sequence key = seen_[index];
    Configuration now{{},
                      key[0],
                      {ProductionId(key[1]), ProductionId(key[2])},
                      static_cast<Duty>(key[3]),
                      origins_[index].tokens};
    for (std::size_t i = 5; i < key.size(); ++i)
      now.stacks[i < 5 + key[4] ? 0 : 1].emplace_back(key[i]);
    return now;
  }

  std::optional<Ambiguity> spell_out(const Configuration& last) {
    std::vector<Move> moves;  // last first
    std::vector<Symbol> before = paths_.prefix(last.stacks[0].front());
    std::vector<Symbol> after = before;
    for (std::uint32_t at = current_; origins_[at].move.kind != Move::Kind::start;) {
      moves.push_back(origins_[at].move);
      at = origins_[at].parent;
      if (moves.back().kind != Move::Kind::deepen) continue;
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
  bool narrow_;
  Budget budget_;
  Interner seen_;
  std::vector<Origin> origins_;  // by index in `seen_`
  MinQueue<std::uint32_t> queue_;
  std::uint32_t current_ = 0;
  std::vector<std::uint32_t> key_;
  std::vector<TerminalSet> aheads_;
  std::map<TerminalSet, std::uint32_t> ahead_numbers_;
  std::map<StateId, std::uint64_t> needed_;
};

}  // namespace

std::optional<Ambiguity> find_ambiguity(const Grammar& grammar, const LrAutomaton& lalr,
                                        Budget budget) {
  const LrPaths paths(grammar, lalr);
  for (const bool narrow : {true, false}) {
    try {
      const Budget share(std::max<std::uint64_t>(1, budget.millions() / 20));
      if (auto found = Search(paths, narrow, share).run(lalr)) return found;
    } catch (const LimitError&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace parsebench
