#include "theory/read/notation/typed_rules.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "theory/read/common/limits.hpp"
#include "theory/read/notation/glyphs.hpp"
#include "theory/read/notation/lines.hpp"

namespace parsebench::notation {
namespace {

bool ends_with(const Word& word, char mark) {
  return word.kind == Word::Kind::bare && word.text.ends_with(mark);
}

void drop_last_character(std::vector<Word>& words) {
  words.back().text.pop_back();
  if (words.back().text.empty()) words.pop_back();
}

bool is_rule_number(const Word& word, std::size_t number) {
  const std::string digits = std::to_string(number);
  return word.is_bare("(" + digits + ")") || word.is_bare("[" + digits + "]");
}

class RuleGatherer {
 public:
  RuleGatherer(Source& source, syntax::File& file, Settings& settings)
      : source_(source), file_(file), settings_(settings) {}

  std::vector<TypedRule> gather() {
    const std::vector<Line> lines = read_lines(source_);
    settings_.style.angled_names = std::any_of(lines.begin(), lines.end(), [](const Line& line) {
      return line.head && line.head->name.kind == Word::Kind::angled;
    });
    for (const Line& line : lines) source_.attempt([&] { read_line(line); });
    drop_trailing_numbers();
    if (!drop_terminators(';') && !drop_terminators('.') && !drop_terminators(',') &&
        !drop_list_commas()) {
      for (const std::size_t offset : doubtful_lines_) {
        source_.warning(offset,
                        "this line is read as more of the alternative above; begin it with "
                        "'|' if it is another");
      }
    }
    return std::move(rules_);
  }

 private:
  void read_line(const Line& line) {
    if (line.is_directive) return read_directive(line.rest, source_, file_, settings_);
    const bool indented = !rules_.empty() && line.indent > indent_;
    if (line.head && !(indented && line.head->arrow.is_weak &&
                       line.head->arrow.text != rules_.back().head.arrow.text)) {
      indent_ = line.indent;
      begin_rule(*line.head);
      return read_words(line.rest);
    }
    Cursor in{line.rest.text, line.begin};
    if (rules_.empty()) refuse_line(in);
    TypedRule& rule = rules_.back();
    Cursor unmarked = in;
    skip_list_marker(unmarked);
    more_on_line(unmarked);
    const std::size_t begin = unmarked.at;
    if (is_bar(unmarked.peek_character())) {
      in = unmarked;
    } else if (unmarked.take(rule.head.arrow.text)) {
      rule.words.push_back({Word::Kind::mark, "|", begin});
      in = unmarked;
    } else if (in.sees_one_of(";.") && is_alone(in)) {
      has_lone_terminator_ = true;
    } else if (!indented && !rule.words.empty() && rule.words.back().is_mark("|")) {
      source_.warning(line.begin,
                      "this line has no arrow, and is read as the alternative after the '|' above");
    } else if (!indented) {
      refuse_line(in);
    } else if (!rule.is_ebnf && !rule.words.empty() && !rule.words.back().is_mark("|")) {
      doubtful_lines_.push_back(line.begin);
    }
    read_words(in);
  }

  static bool is_alone(Cursor in) {
    in.next();
    return !more_on_line(in);
  }

  [[noreturn]] static void refuse_line(Cursor in) {
    if (is_bar(in.peek_character())) in.fail("this alternative has no rule above it");
    if (Cursor ahead = in; read_arrow(ahead)) in.fail("the rule has no name before its arrow");
    if (in.sees_one_of("'\"")) in.fail("a rule's name cannot be quoted: quotes make a terminal");
    if (in.sees("grammar ") && in.rest().ends_with(';')) {
      in.fail("this is ANTLR's notation; give the file a name that ends in .g4");
    }
    const bool has_arrow = in.rest().find("->") != std::string_view::npos ||
                           in.rest().find("→") != std::string_view::npos;
    const std::string name(in.take_while([](char32_t c) { return !is_blank(c); }));
    in.take_while(is_blank);
    in.fail(has_arrow ? "the left side of a rule must be one symbol"
                      : "expected '->' after " + name.substr(0, 60));
  }

  void begin_rule(const RuleHead& head) {
    rules_.push_back({head, {}, settings_.style.ebnf});
    if (head.name.text == "ε") throw Mistake{head.name.offset, "ε cannot have a rule"};
  }

  void read_words(Cursor in) {
    while (true) {
      TypedRule& rule = rules_.back();
      WordStyle style = settings_.style;
      style.block_comments = !rule.head.arrow.is_native();
      if (!rule.head.arrow.is_weak) style.arrow = rule.head.arrow.text;
      auto word = read_word(in, style);
      if (!word) return;
      source_.check_limit(word->offset, ++word_count_, 2 * kMaxGrammarSymbols, "words");
      if (word->is_bare(rule.head.arrow.text) && !rule.head.arrow.is_weak) {
        throw Mistake{word->offset,
                      "a second arrow; begin each rule on its own line, or quote the "
                      "arrow if it is a terminal"};
      }
      rule.words.push_back(std::move(*word));
      if (const auto head = next_rule_on_line(in, rule)) begin_rule(*head);
    }
  }

  // `S -> a A, A -> b`, or `s : a ; a : B ;`.
  std::optional<RuleHead> next_rule_on_line(Cursor& in, TypedRule& rule) {
    const Word& last = rule.words.back();
    const Arrow arrow = rule.head.arrow;
    if (arrow.is_weak && !(arrow.text == ":" && ends_with(last, ';'))) return std::nullopt;
    if (!ends_with(last, ';') && !ends_with(last, ',') && !ends_with(last, '.'))
      return std::nullopt;
    Cursor ahead = in;
    if (!more_on_line(ahead)) return std::nullopt;
    auto head = read_rule_head(ahead);
    if (!head || head->arrow.text != arrow.text) return std::nullopt;
    source_.note(head->name.offset, "another rule is taken to begin here");
    has_lone_terminator_ = true;
    separated_.insert(rules_.size() - 1);
    drop_last_character(rule.words);
    in = ahead;
    return head;
  }

  // `S -> a S  (1)`, `| b  [2]`: one ends every rule, and they count up from 0 or 1.
  void drop_trailing_numbers() {
    std::vector<std::size_t> offsets;
    std::size_t next = 1;
    for (const TypedRule& rule : rules_) {
      const std::vector<Word>& words = rule.words;
      for (std::size_t at = 0; at < words.size(); ++at) {
        if (at + 1 < words.size() && !words[at + 1].is_mark("|")) continue;
        if (offsets.empty() && is_rule_number(words[at], 0)) next = 0;
        if (!is_rule_number(words[at], next)) continue;
        offsets.push_back(words[at].offset);
        ++next;
      }
      if (words.empty() || offsets.empty() || offsets.back() != words.back().offset) return;
    }
    if (offsets.size() < 2) return;
    source_.note(offsets[0], "the number after each rule is skipped");
    for (TypedRule& rule : rules_) {
      std::erase_if(rule.words, [&](const Word& word) {
        return std::binary_search(offsets.begin(), offsets.end(), word.offset);
      });
    }
  }

  // Rules listed as in a sentence: a comma clings to each but the last, which may have a full stop.
  bool drop_list_commas() {
    if (rules_.size() < 2 || rules_.back().words.empty()) return false;
    std::vector<TypedRule*> closed;
    for (std::size_t at = 0; at + 1 < rules_.size(); ++at) {
      if (separated_.contains(at)) continue;
      const std::vector<Word>& words = rules_[at].words;
      if (words.empty() || !ends_with(words.back(), ',') || words.back().is_bare(",")) return false;
      closed.push_back(&rules_[at]);
    }
    if (closed.empty()) return false;
    source_.note(closed[0]->words.back().offset,
                 "the punctuation between the rules is skipped; quote it if it is a terminal");
    if (ends_with(rules_.back().words.back(), '.')) closed.push_back(&rules_.back());
    for (TypedRule* rule : closed) drop_last_character(rule->words);
    return true;
  }

  // In the native notation `;` and `.` are terminals, so it takes more than a rule or two that end
  // in one to show that they close the rules.
  bool drop_terminators(char mark) {
    std::vector<TypedRule*> closed;
    std::set<std::string_view> names;
    bool is_plain = has_lone_terminator_;
    bool used_inside = false;
    for (TypedRule& rule : rules_) {
      if (separated_.contains(&rule - rules_.data())) continue;
      const std::vector<Word>& words = rule.words;
      if (words.empty() || !ends_with(words.back(), mark)) return false;
      closed.push_back(&rule);
      names.insert(rule.head.name.text);
      is_plain |= !rule.head.arrow.is_native() || words.back().text == std::string("ε") + mark ||
                  (words.size() > 1 && words[words.size() - 2].is_bare("ε"));
      used_inside |= std::any_of(words.begin(), words.end() - 1,
                                 [&](const Word& word) { return ends_with(word, mark); });
    }
    if (closed.empty()) return false;
    const std::size_t offset = closed[0]->words.back().offset;
    const std::string shown = std::string("'") + mark + "'";
    if (!is_plain && (names.size() < 3 || used_inside)) {
      if (names.size() > 1 && !used_inside) {
        source_.note(offset, "the " + shown + " that ends each rule is read as a terminal");
      }
      return false;
    }
    source_.note(offset,
                 "the " + shown + " that ends each rule is skipped; quote it if it is a terminal");
    for (TypedRule* rule : closed) drop_last_character(rule->words);
    return true;
  }

  Source& source_;
  syntax::File& file_;
  Settings& settings_;
  std::vector<TypedRule> rules_;
  std::size_t indent_ = 0;  // of the line that began the last rule
  std::size_t word_count_ = 0;
  std::vector<std::size_t> doubtful_lines_;
  std::set<std::size_t> separated_;  // the rules that another follows on the same line
  bool has_lone_terminator_ = false;
};

}  // namespace

std::vector<TypedRule> read_typed_rules(Source& source, syntax::File& file, Settings& settings) {
  return RuleGatherer(source, file, settings).gather();
}

}  // namespace parsebench::notation
