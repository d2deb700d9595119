#include "theory/read/notation/lines.hpp"

#include <utility>

#include "theory/read/common/limits.hpp"
#include "theory/read/notation/glyphs.hpp"

namespace parsebench::notation {
namespace {

bool is_decoration(Cursor line) {
  if (line.sees("```")) return true;
  return line.take_while([](char32_t c) { return is_one_of(c, U"-=_*~─—"); }).size() >= 3 &&
         !more_on_line(line);
}

// Whether a line of decoration could be part of a rule. A code fence could if more than a language
// name follows it. Another line could if it is indented under a rule or follows a final `|`.
bool could_hold_symbols(const Line& line, const std::vector<Line>& above,
                        std::optional<std::size_t> rule_indent) {
  if (Cursor in = line.rest; in.sees("```")) {
    in.take_while([](char32_t c) { return c == '`' || is_blank(c); });
    in.take_while(is_ascii_word);
    return more_on_line(in);
  }
  return rule_indent && (line.indent > *rule_indent ||
                         without_trailing_blanks(above.back().rest).rest().ends_with('|'));
}

// Strips LaTeX's dollars or Markdown's backquotes around a rule, and LaTeX's `\\` after it.
Cursor without_markup(Cursor line) {
  Cursor in = without_trailing_blanks(line);
  for (const std::string_view mark : {"$$", "$", "`"}) {
    if (in.rest().size() > 2 * mark.size() && in.rest().ends_with(mark) && in.take(mark)) {
      in.text.remove_suffix(mark.size());
      break;
    }
  }
  Cursor ahead = in;
  const auto head = read_rule_head(ahead);
  if (!head) return line;
  if (head->arrow.text.find('\\') != std::string_view::npos && ahead.rest().ends_with("\\\\")) {
    in.text.remove_suffix(2);
  }
  return in;
}

// The next line that has more than blanks and comments.
std::optional<Line> next_line(Cursor& file, Source& source) {
  while (!file.at_end()) {
    const std::size_t start = file.at;
    file.take_while([](char32_t c) { return c != '\n' && is_blank(c); });
    const std::size_t begin = file.at;
    if (file.take("/*") || file.take("(* ")) {
      if (!file.skip_past(file.text[begin] == '/' ? "*/" : "*)")) {
        source.error(begin, "this comment is not closed");
      }
      continue;
    }
    const std::size_t end = file.skip_past("\n") ? file.at - 1 : file.at;
    Line line{{file.text.substr(0, end), begin}, begin, begin - start};
    if (line.rest.sees("#") || !more_on_line(line.rest)) continue;
    if (is_decoration(line.rest)) return line;
    line.is_directive = line.rest.sees("%");
    if (!line.is_directive) {
      line.rest = without_markup(line.rest);
      line.head = read_rule_head(line.rest);
    }
    return line;
  }
  return std::nullopt;
}

// Joins a name that is alone on its line with an arrow that starts the next, as in yacc files.
bool join_name_and_arrow(Line& name, const Line& next) {
  Cursor rest = next.rest;
  if (name.head || name.is_directive || next.head) return false;
  const auto arrow = read_arrow(rest);
  if (!arrow) return false;
  Cursor in = name.rest;
  std::optional<Word> word = read_angled_name(in);
  if (!word) {
    const auto typed =
        in.take_while([](char32_t c) { return is_letter_or_digit(c) || is_one_of(c, U"-.'’′"); });
    word = Word{Word::Kind::bare, plain_word(typed), name.begin};
  }
  if (word->text.empty() || more_on_line(in)) return false;
  name.head = RuleHead{std::move(*word), *arrow};
  name.rest = rest;
  return true;
}

}  // namespace

Cursor without_trailing_blanks(Cursor line) {
  while (!line.at_end() && is_one_of(line.text.back(), U" \t\r")) line.text.remove_suffix(1);
  return line;
}

std::vector<Line> read_lines(Source& source) {
  std::vector<Line> lines;
  Cursor file{source.text()};
  std::optional<std::size_t> rule_indent;
  while (auto line = next_line(file, source)) {
    if (!line->head && is_decoration(line->rest)) {
      if (could_hold_symbols(*line, lines, rule_indent)) {
        source.note(line->begin,
                    "this line is skipped as decoration; quote it if it is a terminal");
      }
      continue;
    }
    source.check_limit(line->begin, lines.size(), kMaxGrammarSymbols, "lines");
    if (lines.empty() || !join_name_and_arrow(lines.back(), *line))
      lines.push_back(std::move(*line));
    if (lines.back().head) rule_indent = lines.back().indent;
  }
  return lines;
}

}  // namespace parsebench::notation
