// The record of a parser's steps: the stack and the input before each, and the tree as it grows.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "engines/steps.hpp"
#include "render/common/lexed_text.hpp"
#include "render/common/symbols.hpp"

namespace parsebench {

struct Trace {
  static constexpr std::size_t kNone = SIZE_MAX;

  // A node of the parse tree. `born` and `died` are times, counted in steps.
  struct Node {
    Symbol symbol;
    std::size_t born = 0;
    std::size_t parent = kNone;
    std::size_t position = 0;  // among its parent's children, from the left
    std::size_t died = kNone;  // when backtracking took it away
    std::uint32_t state = 0;   // bottom-up: the state pushed with it
  };

  // An entry of a linked stack. The stacks of different steps share their lower entries.
  struct Entry {
    std::size_t below = kNone;
    std::size_t node = kNone;  // kNone for an output mark
    std::uint32_t mark = 0;
  };

  struct Move {
    Step step;
    std::size_t top = kNone;              // an index into `entries`, before the step
    std::size_t consumed = 0;             // the tokens read before the step
    std::size_t node = kNone;             // the node that the step expands, matches or creates
    std::vector<std::uint32_t> output{};  // top-down: the marks popped after the step
  };

  std::string engine;
  const LexedText* sentence = nullptr;
  // The grammar that the steps refer to, unmirrored even if the parser reads from the right.
  Grammar grammar;
  std::optional<MarkedGrammar> rewritten;  // the same with marks, if it is not the user's grammar
  bool top_down = false;
  bool from_right = false;
  StepTable table;

  std::vector<Node> nodes;
  std::vector<Entry> entries;
  std::vector<Move> moves;  // at most the limit; `step_count` counts them all
  std::size_t step_count = 0;
  Outcome outcome;
  std::string limit;  // says which limit was reached, if the status is `limit`

  // The nodes on the stack before a move, top first: at most `most` of them.
  std::vector<const Node*> stack(const Move& move, std::size_t most) const;
  // The index in the sentence of the token that is read after `consumed` others.
  std::size_t token_index(std::size_t consumed) const;
  // That token's terminal, or `$` at the end of the input, or the character that matches no token.
  Text token_text(std::size_t consumed) const;
  // The tokens that would have let the parser go on, at an error.
  std::vector<Symbol> expected(const Move& move) const;
};

}  // namespace parsebench
