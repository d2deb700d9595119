// The syntax tree of an ANTLR 4 grammar, without its labels and code.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "theory/lex/code_point_set.hpp"
#include "theory/read/common/source.hpp"
#include "theory/read/common/syntax.hpp"

namespace parsebench::antlr {

struct Node {
  enum class Kind { reference, literal, set, any, negation, sequence, choice };

  Kind kind = Kind::sequence;
  std::size_t offset = 0;
  std::string text{};       // reference, literal
  CodePointSet set{};       // empty if it names only surrogates
  std::vector<Node> parts;  // negation has one; those of a choice are sequences
  char repeat = 0;          // '*', '+', '?' or none
  bool is_lazy = false;
};

struct Alternative {
  Node sequence;
  bool is_right_associative = false;
  std::optional<std::string> token_type{};  // X of `-> type(X)`; "" if skipped or hidden
};

struct Rule {
  syntax::Name name;
  std::vector<Alternative> alternatives{};
  bool is_fragment = false;
  bool ignores_case = false;
};

struct Tree {
  std::vector<Rule> parser_rules;
  std::vector<Rule> lexer_rules;
  bool ignores_case = false;
};

template <class Visit>
void for_each_node(const Node& node, const Visit& visit) {
  visit(node);
  for (const Node& part : node.parts) for_each_node(part, visit);
}

template <class Visit>
void for_each_node(const Rule& rule, const Visit& visit) {
  for (const Alternative& alternative : rule.alternatives)
    for_each_node(alternative.sequence, visit);
}

bool is_token_name(const std::string& name);

// Throws LimitError, or InputError with all syntax errors and unsupported features.
Tree parse_tree(Source& source);

}  // namespace parsebench::antlr
