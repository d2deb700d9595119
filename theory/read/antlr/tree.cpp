#include "theory/read/antlr/tree.hpp"

#include <utf8proc.h>

#include <set>
#include <utility>

#include "theory/read/antlr/literals.hpp"
#include "theory/read/common/code.hpp"
#include "theory/read/common/limits.hpp"

namespace parsebench::antlr {
namespace {

using Kind = Node::Kind;

bool is_name_part(char32_t c) { return is_ascii_word(c) || (c >= 0xC0 && c != 0xFEFF); }

class TreeParser {
 public:
  explicit TreeParser(Source& source) : source_(source), in_{source.text()} {}

  Tree parse() {
    if (!source_.attempt([&] { parse_heading(); })) source_.stop_on_errors();
    while (!in_.at_end()) {
      if (!source_.attempt([&] { parse_item(); })) recover();
    }
    source_.stop_on_errors();
    return std::move(tree_);
  }

 private:
  // Every function that consumes a token also skips the blanks and comments after it.
  void skip_blanks() { skip_blanks_and_comments(in_); }

  bool take(std::string_view mark) {
    if (!in_.take(mark)) return false;
    skip_blanks();
    return true;
  }

  void expect(std::string_view mark) {
    if (!take(mark)) in_.fail("expected '" + std::string(mark) + "'");
  }

  bool take_word(std::string_view word) {
    return Cursor(in_).take_while(is_name_part) == word && take(word);
  }

  std::string expect_name(const std::string& what) {
    std::string name(in_.take_while(is_name_part));
    if (name.empty()) in_.fail("expected " + what);
    skip_blanks();
    return name;
  }

  bool skip(std::string_view open, std::string_view close) {
    if (!in_.sees(open)) return false;
    skip_code(in_, open, close);
    skip_blanks();
    return true;
  }

  void unsupported(std::size_t offset, const std::string& what) {
    source_.error(offset, what + " not supported");
  }

  // Error recovery: skips past the next `;` that ends a line.
  void recover() {
    while (in_.skip_past(";")) {
      in_.take_while([](char32_t c) { return c == ' ' || c == '\t'; });
      if (in_.sees_one_of("\n/")) break;
    }
    source_.attempt([&] { skip_blanks(); });
  }

  void parse_heading() {
    skip_blanks();
    const std::size_t begin = in_.at;
    for (const std::string kind : {"lexer", "parser"}) {
      if (!take_word(kind)) continue;
      throw ReadError{begin, "a " + kind +
                                 " grammar is not supported; put the parser and lexer rules "
                                 "in one file that begins `grammar NAME;`"};
    }
    if (!take_word("grammar")) in_.fail("expected `grammar NAME;`");
    expect_name("the grammar's name");
    expect(";");
  }

  void parse_item() {
    const std::size_t begin = in_.at;
    if (take_word("import"))
      throw ReadError{begin, "import is not supported; copy the rules into this file"};
    if (take_word("mode")) throw ReadError{begin, "lexer modes are not supported"};
    if (in_.sees("@")) return skip_named_action();
    if (take_word("options")) return parse_options(tree_.ignores_case);
    Rule rule{.is_fragment = take_word("fragment"), .ignores_case = tree_.ignores_case};
    for (const char* modifier : {"public", "private", "protected"}) take_word(modifier);
    rule.name.offset = in_.at;
    rule.name.text = expect_name("a rule");
    if ((rule.name.text == "tokens" || rule.name.text == "channels") && skip("{", "}")) return;
    parse_rule(std::move(rule));
  }

  void skip_named_action() {
    expect("@");
    expect_name("the action's name");
    if (take("::")) expect_name("the action's name");
    if (!skip("{", "}")) in_.fail("expected '{'");
  }

  void parse_options(bool& ignores_case) {
    expect("{");
    while (!take("}")) {
      const std::size_t begin = in_.at;
      const std::string option = expect_name("an option or '}'");
      expect("=");
      if (option == "caseInsensitive") ignores_case = take_word("true");
      if (option == "tokenVocab") unsupported(begin, "the option tokenVocab is");
      in_.take_while([](char32_t c) { return c != ';' && c != '}'; });
      expect(";");
    }
  }

  void parse_rule(Rule rule) {
    in_lexer_rule_ = is_token_name(rule.name.text);
    if (!defined_.insert(rule.name.text).second) {
      source_.error(rule.name.offset, "the rule " + rule.name.text + " is defined twice");
    }
    parse_rule_prequel(rule);
    expect(":");
    do {
      Alternative alternative;
      alternative.is_right_associative = parse_element_options();
      alternative.sequence = parse_sequence(0);
      if (take("#")) expect_name("the alternative's label");
      if (take("->")) parse_commands(alternative);
      rule.alternatives.push_back(std::move(alternative));
    } while (take("|"));
    if (!take(";")) in_.fail("expected ';' to end the rule " + rule.name.text);
    while (take_word("catch") || take_word("finally")) {
      skip("[", "]");
      skip("{", "}");
    }
    (in_lexer_rule_ ? tree_.lexer_rules : tree_.parser_rules).push_back(std::move(rule));
  }

  void parse_rule_prequel(Rule& rule) {
    while (true) {
      if (in_.sees("@")) {
        skip_named_action();
      } else if (take_word("options")) {
        parse_options(rule.ignores_case);
      } else if (take_word("throws") || take(",") || take(".")) {
        expect_name("an exception's name");
      } else if (!take_word("returns") && !take_word("locals") && !skip("[", "]")) {
        return;
      }
    }
  }

  // Returns whether they say <assoc=right>.
  bool parse_element_options() {
    const std::size_t begin = in_.at;
    if (!skip("<", ">")) return false;
    const std::string_view options = in_.since(begin).substr(0, in_.since(begin).find('>'));
    return options.find("assoc") != std::string_view::npos &&
           options.find("right") != std::string_view::npos;
  }

  void parse_commands(Alternative& alternative) {
    if (!in_lexer_rule_) in_.fail("only a lexer rule can have a command");
    do {
      const std::size_t begin = in_.at;
      const std::string command = expect_name("a lexer command");
      std::string argument;
      if (take("(")) {
        argument = expect_name("the command's argument");
        expect(")");
      }
      const bool is_default_channel = argument == "DEFAULT_TOKEN_CHANNEL" || argument == "0";
      if (command == "skip" || (command == "channel" && !is_default_channel)) {
        alternative.token_type = "";
      } else if (command == "type") {
        if (!alternative.token_type) alternative.token_type = argument;
      } else if (command != "channel") {
        unsupported(begin, command.ends_with("ode") ? "lexer modes (" + command + ") are"
                                                    : "the lexer command " + command + " is");
      }
    } while (take(","));
  }

  Node parse_sequence(std::size_t depth) {
    source_.check_limit(in_.at, depth, kMaxNesting, "nested groups");
    Node sequence{Kind::sequence, in_.at};
    while (!in_.at_end() && !in_.sees_one_of("|;)#") && !in_.sees("->")) {
      if (skip_action()) continue;
      Node& element = sequence.parts.emplace_back(parse_atom(depth));
      if (!in_.sees_one_of("*+?")) continue;
      element.repeat = static_cast<char>(in_.next());
      skip_blanks();
      element.is_lazy = take("?");
    }
    return sequence;
  }

  bool skip_action() {
    const std::size_t begin = in_.at;
    if (!skip("{", "}")) return false;
    if (take("?")) {
      unsupported(begin, "semantic predicates are");
    } else if (in_lexer_rule_) {
      source_.warning(begin, "this action is skipped, with any effect it has on the tokens");
    }
    parse_element_options();
    return true;
  }

  Node parse_atom(std::size_t depth) {
    source_.check_limit(in_.at, depth, kMaxNesting, "nested groups");
    source_.check_limit(in_.at, ++atom_count_, kMaxGrammarSymbols, "symbols");
    Node node{Kind::any, in_.at};
    if (take("(")) return parse_group(node.offset, depth + 1);
    if (take("~"))
      return {.kind = Kind::negation, .offset = node.offset, .parts = {parse_atom(depth + 1)}};
    if (in_.sees("'")) {
      node = read_literal_or_range(in_);
    } else if (in_lexer_rule_ && in_.sees("[")) {
      node = read_set(in_);
    } else if (!take(".")) {
      node.kind = Kind::reference;
      node.text = expect_name(in_.sees(":") ? "';' before this rule" : "a symbol");
      if (take("=") || take("+=")) return parse_atom(depth + 1);
      if (!in_lexer_rule_) skip("[", "]");
    }
    skip_blanks();
    parse_element_options();
    return node;
  }

  Node parse_group(std::size_t begin, std::size_t depth) {
    Node group{Kind::choice, begin};
    if (take_word("options")) skip("{", "}");
    take(":");
    do {
      parse_element_options();
      group.parts.push_back(parse_sequence(depth));
    } while (take("|"));
    if (!take(")")) throw ReadError{begin, "this '(' is not closed"};
    return group;
  }

  Source& source_;
  Cursor in_;
  Tree tree_;
  std::set<std::string> defined_;
  bool in_lexer_rule_ = false;
  std::size_t atom_count_ = 0;
};

}  // namespace

bool is_token_name(const std::string& name) {
  return utf8proc_isupper(static_cast<utf8proc_int32_t>(Cursor{name}.next())) != 0;
}

Tree parse_tree(Source& source) { return TreeParser(source).parse(); }

}  // namespace parsebench::antlr
