// Learns which exits can meet which frames, so that a transducer has moves for those pairs alone.
//
// Each node, a state or a way to go on, collects the exits by which the parser can leave the level
// of the real stack at which the node begins.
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

  // `exit` pops the frame that `caller` pushed. An edge from `caller` should say what happens next.
  struct Return {
    Node caller;
    std::uint32_t exit;
  };

  explicit ExitFlow(Budget& budget) : budget_(budget) {}

  Node add_node();
  void add_exit(Node node, std::uint32_t exit);
  void add_edge(Node from, Node to);        // on one level
  void add_call(Node caller, Node callee);  // `caller` pushes a frame

  // Spreads the exits, and gives a return that they lead to; nothing when there is none left.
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
