#include "theory/read/notation/rule_head.hpp"

#include <array>

#include "theory/read/notation/glyphs.hpp"

namespace parsebench::notation {
namespace {

// The first match wins, so `::=` must come before `::`. The private-use characters (U+F0xx) are
// what the arrows of the Symbol and Wingdings fonts become when they are copied.
constexpr std::string_view kStrongArrows[] = {
    // clang-format off
    "->", "→", "::==", "::=", "--->", "-->", "–>", "—>", "−>", "−→", "-→", "⟶", "⇒", "⟹",
    "=⇒", "↦", "⇾", "⭢", "➔", "➜", "➝", "➞", "➙", "➡\uFE0F", "➡", "🡒", "🡪", "⩴", "∷=", "：：＝",
    "\uF0AE", "\uF0E0", "\uF0DE", "\\rightarrow", "\\longrightarrow", "\\to", "&\\to",
    "&\\rightarrow", "- >", "==>"
    // clang-format on
};
constexpr std::string_view kWeakArrows[] = {"=>", ":=", "≔", "::", ":", "：", "=", "<-", "←", "®"};

constexpr std::u32string_view kBullets = U"•◦▪▫■□●○‣⁃∙·►▶➢➤❖✓§\uF0A7\uF0B7\uF0D8\uF076\uF06E";

// The name ends at a blank or an arrow.
std::optional<RuleHead> read_name_and_arrow(Cursor& line, bool strong_only) {
  Cursor in = line;
  in.take_while(is_blank);
  std::optional<Word> name = read_angled_name(in);
  const auto sees_arrow = [&](Cursor ahead) {
    const auto arrow = read_arrow(ahead);
    return arrow && !(strong_only && arrow->is_weak);
  };
  if (!name) {
    const std::size_t begin = in.at;
    if (in.sees_one_of("'\"")) return std::nullopt;
    while (!in.at_end() && !sees_arrow(in) && !is_bar(in.peek_character()) &&
           in.peek_character() > ' ' &&
           (!is_blank(in.peek_character()) || is_invisible(in.peek_character()))) {
      in.next();
    }
    if (in.at == begin) return std::nullopt;
    in.take_while(is_blank);
    in.take_while([](char32_t c) { return c != '`' && !plain_prime(c).empty(); });
    name = Word{Word::Kind::bare, plain_word(in.since(begin)), begin};
  }
  in.take_while(is_blank);
  if (!sees_arrow(in)) return std::nullopt;
  const Arrow arrow = read_arrow(in).value_or(Arrow());
  line = in;
  return RuleHead{std::move(*name), arrow};
}

}  // namespace

std::optional<Arrow> read_arrow(Cursor& line) {
  if (is_ascii_word(line.peek())) return std::nullopt;
  for (const std::string_view text : kStrongArrows) {
    if (line.take(text)) return Arrow{text};
  }
  for (const std::string_view text : kWeakArrows) {
    if (line.take(text)) return Arrow{text, true};
  }
  return std::nullopt;
}

bool skip_list_marker(Cursor& line) {
  Cursor in = line;
  in.take_while(is_blank);
  const char32_t first = in.peek_character();
  if (is_one_of(first, kBullets) || (first >= U'①' && first <= U'⑳')) {
    in.next();
  } else if (is_one_of(first, U"-–—*+>o")) {
    in.next();
    if (!is_blank(in.peek_character())) return false;
  } else {
    const bool opened = in.take("(") || in.take("[");
    if (!in.take("Rule ")) in.take("rule ");
    const std::string_view letters = in.take_while(is_ascii_letter);
    const bool numbered = !in.take_while(is_digit).empty();
    while (numbered && in.peek() == '.' && is_digit(in.peek(1))) {
      ++in.at;
      in.take_while(is_digit);
    }
    const bool roman =
        !letters.empty() && letters.find_first_not_of("ivx") == std::string_view::npos;
    if (letters.size() > 1 ? !roman : letters.empty() && !numbered) return false;
    const bool closed = in.take(")") || in.take("]") || in.take(".") ||
                        (numbered && !in.sees(":=") && !in.sees("::") && in.take(":"));
    if (!closed && (opened || !letters.empty() || !is_blank(in.peek_character()))) return false;
    // `a.b` is a name, and `A1: B` a rule.
    if (!opened && !letters.empty() && !is_blank(in.peek_character())) return false;
  }
  line = in;
  return true;
}

std::optional<RuleHead> read_rule_head(Cursor& line) {
  std::array<Cursor, 3> starts{line, line, line};  // after two list markers, one and none
  skip_list_marker(starts[1]);
  starts[0] = starts[1];
  skip_list_marker(starts[0]);
  for (const bool strong_only : {true, false}) {
    for (Cursor start : starts) {
      if (auto head = read_name_and_arrow(start, strong_only)) {
        line = start;
        return head;
      }
    }
  }
  return std::nullopt;
}

}  // namespace parsebench::notation
