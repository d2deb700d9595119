// Finds which exits can occur with which frame on top of the real stack, so that a transducer needs
// moves for only those pairs. It is a worklist algorithm on a graph of states and moves: each node
// collects the exits that can pop the frame which is on top when the node is reached.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "theory/budget.hpp"

namespace parsebench {

class ExitFlow {
 public:
  using Node = std::uint32_t;

  // `exit` can pop the frame that `caller` pushed. The builder answers with add_edge(caller, next).
  struct Return {
    Node caller;
    std::uint32_t exit;
  };

  explicit ExitFlow(Budget& budget) : budget_(budget) {}

  Node add_node();
  void add_exit(Node node, std::uint32_t exit);
  void add_edge(Node from, Node to);        // `to` follows without a push or a pop
  void add_call(Node caller, Node callee);  // `caller` pushes a frame

  // Propagates new exits backwards along the edges, and gives the next Return, if there is one.
  std::optional<Return> next_return();

 private:
  struct Facts {
    std::set<std::uint32_t> exits;
    std::set<Node> comes_after;
    std::vector<Node> callers;
  };

  Budget& budget_;
  std::vector<Facts> nodes_;
  std::vector<std::pair<Node, std::uint32_t>> new_exits_;
  std::vector<Return> returns_;
};

}  // namespace parsebench
