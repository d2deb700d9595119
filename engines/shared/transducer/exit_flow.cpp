#include "engines/shared/transducer/exit_flow.hpp"

namespace parsebench {

ExitFlow::Node ExitFlow::add_node() {
  nodes_.emplace_back();
  return static_cast<Node>(nodes_.size() - 1);
}

void ExitFlow::add_exit(Node node, std::uint32_t exit) {
  budget_.spend(1, "precomputing the parser's moves");
  if (nodes_[node].exits.insert(exit).second) new_exits_.emplace_back(node, exit);
}

void ExitFlow::add_edge(Node from, Node to) {
  if (!nodes_[to].comes_after.insert(from).second) return;
  for (const std::uint32_t exit : nodes_[to].exits) add_exit(from, exit);
}

void ExitFlow::add_call(Node caller, Node callee) {
  nodes_[callee].callers.push_back(caller);
  for (const std::uint32_t exit : nodes_[callee].exits) returns_.push_back({caller, exit});
}

std::optional<ExitFlow::Return> ExitFlow::next_return() {
  while (!new_exits_.empty()) {
    const auto [node, exit] = new_exits_.back();
    new_exits_.pop_back();
    for (const Node earlier : nodes_[node].comes_after) add_exit(earlier, exit);
    for (const Node caller : nodes_[node].callers) returns_.push_back({caller, exit});
  }
  if (returns_.empty()) return std::nullopt;
  const Return found = returns_.back();
  returns_.pop_back();
  return found;
}

}  // namespace parsebench
