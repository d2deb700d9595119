#include "theory/random_grammar.hpp"

#include <algorithm>
#include <random>
#include <string_view>
#include <vector>

#include "theory/errors.hpp"

namespace parsebench {
namespace {

constexpr std::string_view kNonterminals = "SABCDEFGHIJKLMNOPQRTUVWXYZ";
constexpr std::string_view kTerminals = "abcdefghijklmnopqrstuvwxyz";

// The C++ standard fixes the output of mt19937_64, but not that of distributions or the order in
// which operands are evaluated. So this uses raw numbers, and draws only one per expression.
class Generator {
 public:
  Generator(std::uint64_t seed, const GrammarShape& shape) : random_(seed), shape_(shape) {
    rules_.resize(1 + below(shape.nonterminals));
    terminals_ = std::min<std::size_t>(shape.terminals, 2 + below(shape.terminals));
  }

  std::string text() {
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) add_alternatives(rule);
    for (std::size_t rule = 1; rule < rules_.size(); ++rule) make_reachable(rule);
    std::string text = shape_.ebnf ? "%ebnf\n" : "";
    if (shape_.greedy) text += "%greedy\n";
    if (shape_.precedence) text += add_operators();
    for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
      text += nonterminal(rule);
      const char* separator = " ->";
      for (const Words& alternative : rules_[rule]) {
        text += separator;
        for (const std::string& word : alternative) text += ' ' + word;
        if (alternative.empty()) text += " ε";
        separator = " |";
      }
      text += '\n';
    }
    return text;
  }

 private:
  using Words = std::vector<std::string>;

  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool chance(unsigned percent) { return below(100) < percent; }
  static std::string nonterminal(std::size_t index) { return {kNonterminals[index]}; }

  std::string terminal() {
    std::string name{kTerminals[below(terminals_)]};
    if (std::find(used_.begin(), used_.end(), name) == used_.end()) used_.push_back(name);
    return name;
  }

  // A terminal, or a nonterminal whose index is at least `lowest`.
  std::string symbol(std::size_t lowest) {
    if (lowest == rules_.size() || chance(shape_.terminal_percent)) return terminal();
    return nonterminal(lowest + below(rules_.size() - lowest));
  }

  std::string word(std::size_t lowest) {
    std::string text = symbol(lowest);
    if (!shape_.ebnf || !chance(30)) return text;
    if (chance(50)) {
      text += chance(50) ? " | " : " ";
      text = "( " + text + symbol(lowest) + " )";
      if (chance(25)) return text;
    }
    return text + "*+?"[below(3)];
  }

  // One alternative of each rule uses only later nonterminals, which makes every rule productive.
  void add_alternatives(std::size_t rule) {
    const std::size_t count =
        std::min<std::size_t>(shape_.alternatives, 1 + below(shape_.alternatives + 1));
    const std::size_t base = below(count);
    for (std::size_t i = 0; i < count; ++i) {
      Words words(chance(shape_.empty_percent) ? 0 : 1 + below(shape_.length));
      for (std::string& each : words) each = word(i == base ? rule + 1 : 0);
      add(rule, words);
    }
  }

  void add(std::size_t rule, const Words& words) {
    std::vector<Words>& alternatives = rules_[rule];
    if (std::find(alternatives.begin(), alternatives.end(), words) == alternatives.end()) {
      alternatives.push_back(words);
    }
  }

  void make_reachable(std::size_t rule) {
    for (std::size_t earlier = 0; earlier < rule; ++earlier) {
      for (const Words& words : rules_[earlier]) {
        if (std::find(words.begin(), words.end(), nonterminal(rule)) != words.end()) return;
      }
    }
    std::vector<Words>& user = rules_[below(rule)];
    Words& words = user[below(user.size())];
    words.insert(words.begin() + below(words.size() + 1), nonterminal(rule));
  }

  // Gives one rule binary, prefix and postfix operators. Returns the declarations.
  std::string add_operators() {
    const std::size_t rule = below(rules_.size());
    const std::string self = nonterminal(rule);
    Words operators;
    for (std::size_t count = 1 + below(4); count > 0; --count) {
      const std::string op = chance(85) ? std::string{"wxyz"[below(4)]} : terminal();
      const std::size_t kind = below(5);
      Words words = kind == 0 ? Words{op, self} : Words{self, op};
      if (kind > 1) words.push_back(self);
      if (!operators.empty() && chance(15)) {
        words.push_back("%prec " + operators[below(operators.size())]);
      }
      add(rule, words);
      if (std::find(operators.begin(), operators.end(), op) == operators.end()) {
        operators.push_back(op);
      }
    }
    for (const std::string& name : used_) {
      if (chance(25) && std::find(operators.begin(), operators.end(), name) == operators.end()) {
        operators.insert(operators.begin() + below(operators.size() + 1), name);
      }
    }
    std::string text;
    for (const std::string& op : operators) {
      if (text.empty() || chance(75)) {
        static constexpr const char* kKinds[] = {"%left", "%left", "%right", "%nonassoc"};
        text += std::string(text.empty() ? "" : "\n") + kKinds[below(4)];
      }
      text += ' ' + op;
    }
    return text + '\n';
  }

  std::mt19937_64 random_;
  GrammarShape shape_;
  std::size_t terminals_ = 0;
  std::vector<std::vector<Words>> rules_;
  Words used_;
};

}  // namespace

std::string random_grammar_text(std::uint64_t seed, const GrammarShape& shape) {
  if (std::min({shape.nonterminals, shape.terminals, shape.alternatives, shape.length}) == 0 ||
      std::max(shape.nonterminals, shape.terminals) > kTerminals.size()) {
    throw InputError(
        "a random grammar needs 1 to 26 nonterminals and terminals, and at least one alternative "
        "of at least one symbol");
  }
  return Generator(seed, shape).text();
}

}  // namespace parsebench
