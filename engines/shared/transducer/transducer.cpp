#include "engines/shared/transducer/transducer.hpp"

#include <unordered_map>
#include <utility>

#include "engines/shared/transducer/cut_points.hpp"
#include "engines/shared/transducer/exit_flow.hpp"
#include "theory/errors.hpp"
#include "theory/support/interner.hpp"
#include "theory/support/numbering.hpp"

namespace parsebench {
namespace {

using Move = Transducer::Move;
using Run = StackMachine::Run;
using Stack = std::vector<std::uint32_t>;

constexpr std::string_view kTask = "precomputing the parser's moves";

// Builds the transducer for one choice of cut points. As in the subset construction, it runs the
// machine from each state on each token, and every new stack that results becomes a state.
class Builder {
 public:
  Builder(const StackMachine& machine, const std::vector<StackSymbol>& symbols,
          const std::vector<bool>& cut, Budget budget)
      : machine_(machine), symbols_(symbols), cut_(cut), budget_(budget) {}

  std::optional<Transducer> build(std::size_t terminal_count, std::size_t max_states) {
    number_of(Move{});
    state_for({machine_.bottom()});
    for (std::uint32_t state = 0; state < states_.size(); ++state) {
      if (states_.size() > max_states) return std::nullopt;
      add_row(state, terminal_count);
      while (const auto found = flow_.next_return()) {
        flow_.add_edge(found->caller,
                       move_nodes_[move_on_exit(pushed_[found->caller], found->exit)]);
      }
    }
    for (std::uint32_t i = 0; i < states_.size(); ++i) result_.stacks.push_back(states_.copy(i));
    return std::move(result_);
  }

 private:
  void add_row(std::uint32_t state, std::size_t terminal_count) {
    budget_.spend(terminal_count / 4 + 1, kTask);
    const Stack stack = states_.copy(state);
    std::vector<std::uint32_t>& row = result_.on_token.emplace_back(terminal_count);
    Run run;
    for (const TerminalId token : IndexRange<TerminalId>(terminal_count)) {
      run.restart(stack);
      machine_.read(run, token, budget_);
      const std::uint32_t move = row[token.value] = add_move(run);
      if (move != Transducer::kErrorMove) flow_.add_edge(state_nodes_[state], move_nodes_[move]);
    }
  }

  std::uint32_t move_on_exit(std::uint32_t frame, std::uint32_t exit) {
    if (const auto known = result_.on_exit[frame].find(exit);
        known != result_.on_exit[frame].end()) {
      return known->second;
    }
    Run run{frames_.copy(frame)};
    machine_.resume(run, exits_[exit], budget_);
    const std::uint32_t move = add_move(run);
    result_.on_exit[frame].emplace(exit, move);
    return move;
  }

  std::uint32_t add_move(Run& run) {
    if (run.end == Run::End::error) return Transducer::kErrorMove;
    budget_.spend(1, kTask);
    Move move{Move::Kind::accept, run.consumed, 0, std::nullopt, run.output, run.saved};
    if (run.end == Run::End::underflow) {
      move.kind = Move::Kind::leave;
      move.target = exits_(run.unfinished);
    } else if (run.end == Run::End::paused) {
      move.kind = Move::Kind::go;
      move.push = split_off_frame(run.stack);
      move.target = state_for(run.stack);
    }
    return number_of(std::move(move));
  }

  // Finds the highest cut point, and removes everything beneath that symbol's rule as one frame.
  std::optional<std::uint32_t> split_off_frame(Stack& stack) {
    for (std::size_t height = stack.size(); height > 0; --height) {
      const std::uint32_t symbol = stack[height - 1];
      if (!cut_[symbol] || height <= symbols_[symbol].rule_depth) continue;
      const std::size_t length = height - symbols_[symbol].rule_depth;
      const auto [frame, is_new] = frames_.intern(std::span(stack).first(length));
      if (is_new) result_.on_exit.emplace_back();
      stack.erase(stack.begin(), stack.begin() + static_cast<long>(length));
      return frame;
    }
    return std::nullopt;
  }

  std::uint32_t state_for(const Stack& stack) {
    const auto [state, is_new] = states_.intern(stack);
    if (is_new) state_nodes_.push_back(flow_.add_node());
    return state;
  }

  std::uint32_t number_of(Move move) {
    const ExitFlow::Node node = node_for(move);
    key_ = {node, move.consumes ? 1U : 0U, move.saved};
    key_.insert(key_.end(), move.output.begin(), move.output.end());
    const auto [number, is_new] = moves_.intern(key_);
    if (is_new) {
      result_.moves.push_back(std::move(move));
      move_nodes_.push_back(node);
    }
    return number;
  }

  // Moves with the same kind, target and frame have the same exits, so they share one node.
  ExitFlow::Node node_for(const Move& move) {
    key_ = {static_cast<std::uint32_t>(move.kind), move.target, move.push.value_or(UINT32_MAX)};
    const auto [continuation, is_new] = continuations_.intern(key_);
    if (!is_new) return continuation_nodes_[continuation];
    const ExitFlow::Node node = continuation_nodes_.emplace_back(flow_.add_node());
    if (move.push) {
      pushed_[node] = *move.push;
      flow_.add_call(node, state_nodes_[move.target]);
    } else if (move.kind == Move::Kind::go) {
      flow_.add_edge(node, state_nodes_[move.target]);
    } else if (move.kind == Move::Kind::leave) {
      flow_.add_exit(node, move.target);
    }
    return node;
  }

  const StackMachine& machine_;
  const std::vector<StackSymbol>& symbols_;
  const std::vector<bool>& cut_;
  Budget budget_;
  Interner states_;
  Interner frames_;
  Interner moves_;
  Interner continuations_;
  Numbering<std::uint64_t> exits_;
  std::vector<std::uint32_t> key_;

  ExitFlow flow_{budget_};
  std::vector<ExitFlow::Node> state_nodes_;
  std::vector<ExitFlow::Node> move_nodes_;
  std::vector<ExitFlow::Node> continuation_nodes_;
  std::unordered_map<ExitFlow::Node, std::uint32_t> pushed_;  // by node: the frame that it pushes
  Transducer result_;
};

}  // namespace

Transducer build_transducer(const StackMachine& machine, std::size_t terminal_count,
                            WantedStates wanted, const Budget& budget) {
  using UnitRule = StackSymbol::UnitRule;
  const std::vector<StackSymbol> symbols = machine.symbols();
  // Starts with the most cut points, then tries fewer while the states stay within `wanted`.
  UnitRule first_cuttable = UnitRule::operand;
  std::vector<bool> cut = cut_points(symbols, 1, first_cuttable);
  Transducer best = *Builder(machine, symbols, cut, budget).build(terminal_count, SIZE_MAX);
  const auto grow = [&](std::uint64_t contexts, UnitRule cuttable, std::size_t max_states) {
    if (best.on_token.size() >= max_states) return false;
    std::vector<bool> fewer = cut_points(symbols, contexts, cuttable);
    if (fewer == cut) return true;
    try {
      auto larger = Builder(machine, symbols, fewer, budget).build(terminal_count, max_states);
      if (!larger) return false;
      best = std::move(*larger);
    } catch (const LimitError&) {
      return false;
    }
    cut = std::move(fewer);
    return true;
  };
  // A cut at a unit rule costs a push and a pop for every operand, so those cuts are removed first.
  for (const UnitRule cuttable : {UnitRule::inner, UnitRule::none}) {
    if (!grow(1, cuttable, wanted.for_chains)) break;
    first_cuttable = cuttable;
  }
  for (std::uint64_t contexts = 2; contexts <= 512; contexts *= 2) {
    if (!grow(contexts, first_cuttable, wanted.for_contexts)) break;
  }
  return best;
}

}  // namespace parsebench
