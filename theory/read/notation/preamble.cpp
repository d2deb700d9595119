#include "theory/read/notation/preamble.hpp"

#include <algorithm>
#include <set>

#include "theory/read/notation/glyphs.hpp"

namespace parsebench::notation {
namespace {

constexpr std::size_t kMaxTitleLines = 10;

std::vector<std::string> split_at_blanks(Cursor line) {
  std::vector<std::string> words;
  while (more_on_line(line)) {
    words.push_back(plain_word(line.take_while([](char32_t c) { return !is_blank(c); })));
  }
  return words;
}

bool is_notation(const std::string& word) {
  Cursor in{word};
  const auto arrow = read_arrow(in);
  return word.find('|') != std::string::npos || word == ">" || (arrow && !arrow->is_weak);
}

// Whether the text begins a rule whose arrow is not weak, perhaps after a label.
bool has_strong_arrow(Cursor in) {
  auto head = read_rule_head(in);
  if (head && head->arrow.is_weak) head = read_rule_head(in);
  return head && !head->arrow.is_weak;
}

// `P = {`, or `P = { S -> a`.
bool opens_set(Line line) {
  return line.head && more_on_line(line.rest) && line.rest.take("{") &&
         (!more_on_line(line.rest) || has_strong_arrow(line.rest));
}

// Tells a title, like `Example: lists`, from a rule, even one whose arrow is missing. A title
// consists mostly of words that the rules below it do not use.
bool is_title(const std::vector<Line>& lines, std::size_t index) {
  const Line& line = lines[index];
  if (has_strong_arrow({line.rest.text, line.begin}) || opens_set(line)) return false;
  const auto later = lines.begin() + static_cast<std::ptrdiff_t>(index) + 1;
  const auto next =
      std::find_if(later, lines.end(), [](const Line& l) { return l.head.has_value(); });
  if (next == lines.end() || !next->head) return false;
  const std::vector<std::string> words = split_at_blanks(line.rest);
  if (line.head && line.head->arrow.text == next->head->arrow.text &&
      !(words.empty() && next == later))
    return false;
  if (std::any_of(words.begin(), words.end(), is_notation)) return false;

  std::set<std::string> defined;
  std::set<std::string> known;
  for (auto other = next; other != lines.end(); ++other) {
    if (const auto& head = other->head) defined.insert(head->name.text);
    for (std::string& word : split_at_blanks(other->rest)) known.insert(std::move(word));
  }
  known.insert(defined.begin(), defined.end());
  const auto count_in = [&](const std::set<std::string>& set) -> std::size_t {
    return std::count_if(words.begin(), words.end(),
                         [&](auto& word) { return set.contains(word); });
  };
  if (line.head)
    return !known.contains(line.head->name.text) &&
           2 * count_in(defined) < std::max<std::size_t>(1, words.size());
  const bool has_prose = std::any_of(words.begin(), words.end(), [&](const std::string& word) {
    return word.size() >= 3 && !known.contains(word);
  });
  return (has_prose || words.size() == 1) && 2 * count_in(known) <= words.size();
}

// `V = {S, A}` or `G = (V, T, P, S)`.
bool defines_a_set(Line line) {
  return line.head && line.head->arrow.text == "=" && more_on_line(line.rest) &&
         line.rest.sees_one_of("{(");
}

// Takes the label off `Example: S -> a` and `P = { S -> a`, and the closing brace off the last
// line. In `type : type -> type` there is no label, since the name is used again.
void drop_label(std::vector<Line>& lines, std::size_t index, Source& source) {
  Line& line = lines[index];
  const auto later = lines.begin() + static_cast<std::ptrdiff_t>(index) + 1;
  if (!line.head || !line.head->arrow.is_weak) return;
  for (auto other = later - 1; other != lines.end(); ++other) {
    if (other >= later && other->head && other->head->arrow.is_weak) return;
    const std::vector<std::string> words = split_at_blanks(other->rest);
    if (std::count(words.begin(), words.end(), line.head->name.text) > 0) return;
  }
  Cursor in = line.rest;
  more_on_line(in);
  const bool has_brace = in.take("{");
  const bool is_on_own_line = !more_on_line(in);
  const std::size_t begin = in.at;
  const auto head = read_rule_head(in);
  if (is_on_own_line ? !has_brace || later == lines.end() : !head || head->arrow.is_weak) return;
  if (has_brace && !without_trailing_blanks(lines.back().rest).rest().ends_with('}')) return;

  source.note(line.begin, line.head->name.text + " is skipped as a label of the rules");
  line = {in, begin, line.indent, head};
  if (has_brace) {
    Line& last = lines.back();
    last.rest = without_trailing_blanks(last.rest);
    last.rest.text.remove_suffix(1);
    if (!last.head && !more_on_line(last.rest)) lines.pop_back();
  }
  if (is_on_own_line) lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(index));
}

// Counts the lines like `V = {S, A}` from `first` on, provided that no later rule uses `=`.
std::size_t count_set_lines(const std::vector<Line>& lines, std::size_t first) {
  std::size_t end = first;
  while (end < std::min(lines.size(), kMaxTitleLines) && defines_a_set(lines[end])) ++end;
  if (end == first) return 0;
  const auto rest = lines.begin() + static_cast<std::ptrdiff_t>(end);
  const auto has_equals = [](const Line& line) {
    return line.head && line.head->arrow.text == "=";
  };
  if (std::any_of(rest, lines.end(), has_equals)) return 0;
  if (opens_set(lines[end - 1])) return end - first - 1;
  if (rest == lines.end() || !has_strong_arrow({rest->rest.text, rest->begin})) return 0;
  return end - first;
}

void note_title(const Line& line, Source& source) {
  const std::string_view text = line.rest.text.substr(line.begin);
  const bool names_start =
      text.find("start") != std::string_view::npos || text.find("Start") != std::string_view::npos;
  source.note(
      line.begin,
      std::string("this line is not a rule, so it is skipped as a title") +
          (names_start ? ". The first rule gives the start symbol, unless %start names another"
                       : ""));
}

}  // namespace

void drop_preamble(std::vector<Line>& lines, Source& source) {
  std::size_t titles = 0;
  while (titles < std::min(lines.size(), kMaxTitleLines) && !lines[titles].is_directive &&
         is_title(lines, titles)) {
    ++titles;
  }
  titles += count_set_lines(lines, titles);
  for (std::size_t at = 0; at < titles; ++at) note_title(lines[at], source);
  if (titles < lines.size()) drop_label(lines, titles, source);
  lines.erase(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(titles));
}

}  // namespace parsebench::notation
