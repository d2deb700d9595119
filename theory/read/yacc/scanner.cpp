#include "theory/read/yacc/scanner.hpp"

#include <fmt/format.h>

#include <charconv>

#include "theory/read/common/code.hpp"
#include "theory/read/common/escapes.hpp"
#include "theory/read/common/limits.hpp"

namespace parsebench::yacc {
namespace {

using Kind = Lexeme::Kind;

bool is_name_part(char32_t c) { return is_ascii_word(c) || c == '.' || c == '-'; }

char32_t read_c_character(Cursor& in) {
  if (!in.sees("\\")) return in.next();
  if (const auto c = read_character_escape(in))
    return is_surrogate(*c) ? kReplacementCharacter : *c;
  ++in.at;
  const bool is_hex = in.take("x");
  const std::string_view digits = in.rest().substr(0, 3);
  unsigned code = 0;
  const char* end =
      std::from_chars(digits.data(), digits.data() + digits.size(), code, is_hex ? 16 : 8).ptr;
  in.at += end - digits.data();
  if (end != digits.data()) return code;
  return in.take("a") ? '\a' : in.take("b") ? '\b' : in.next();
}

// Normalizes escapes, so that '\n' and '\012' get the same name, and no name is blank.
std::string read_literal(Cursor& in) {
  const std::size_t begin = in.at;
  const std::string quote = to_utf8(in.next());
  std::string text;
  while (!in.take(quote)) {
    if (in.at_end() || in.sees("\n")) throw ReadError{begin, "this quote is not closed"};
    const char32_t c = read_c_character(in);
    if (const std::size_t control = std::u32string_view(U"\n\t\r").find(c); control < 3) {
      text += {'\\', "ntr"[control]};
    } else if (c < ' ' || c == 0x7F || (c == ' ' && (text.empty() || in.sees(quote)))) {
      text += fmt::format("\\x{:02X}", static_cast<unsigned>(c));
    } else {
      text += to_utf8(c);
    }
  }
  return quote + text + quote;
}

void skip_tag(Cursor& in) {
  const std::size_t begin = in.at;
  std::size_t depth = 0;
  do {
    if (in.at_end()) throw ReadError{begin, "this < is not closed"};
    if (in.take("->")) continue;
    const char32_t c = in.next();
    if (c == '<') ++depth;
    if (c == '>') --depth;
  } while (depth > 0);
}

void skip_trivia(Cursor& in) {
  while (true) {
    skip_blanks_and_comments(in);
    if (in.sees("%{")) {
      skip_code(in, "%{", "%}");
    } else if (in.sees("[")) {
      skip_code(in, "[", "]");
    } else if (in.sees("#line ")) {
      in.skip_past("\n");
    } else if (!in.take(",")) {
      return;
    }
  }
}

Lexeme read_lexeme(Cursor& in) {
  const std::size_t begin = in.at;
  if (in.at_end()) return {Kind::end, "", begin};
  if (in.take("%%")) return {Kind::section, "%%", begin};
  if (in.take("%?")) skip_blanks_and_comments(in);
  if (in.sees("{")) {
    skip_code(in);
    return {Kind::code, "{...}", begin};
  }
  if (in.take("%")) return {Kind::directive, std::string(in.take_while(is_name_part)), begin};
  if (in.sees("<")) {
    skip_tag(in);
    return {Kind::tag, "<...>", begin};
  }
  if (in.sees("'")) return {Kind::character, read_literal(in), begin};
  if (in.sees("\"")) return {Kind::string, read_literal(in), begin};
  if (in.sees("_(\"")) {
    in.at += 2;
    Lexeme translated{Kind::string, read_literal(in), begin};
    in.take(")");
    return translated;
  }
  if (is_digit(in.peek())) return {Kind::number, std::string(in.take_while(is_ascii_word)), begin};
  if (!is_name_part(in.peek())) return {Kind::mark, to_utf8(in.next()), begin};
  const std::string name(in.take_while(is_name_part));
  skip_trivia(in);
  return {in.take(":") ? Kind::rule_name : Kind::identifier, name, begin};
}

}  // namespace

std::vector<Lexeme> scan(const Source& source) {
  std::vector<Lexeme> lexemes;
  bool in_rules = false;
  for (Cursor in{source.text()}; lexemes.empty() || lexemes.back().kind != Kind::end;) {
    skip_trivia(in);
    source.check_limit(in.at, lexemes.size(), 2 * kMaxGrammarSymbols, "words");
    Lexeme& lexeme = lexemes.emplace_back(read_lexeme(in));
    if (lexeme.kind != Kind::section) continue;
    if (in_rules) lexeme.kind = Kind::end;
    in_rules = true;
  }
  return lexemes;
}

}  // namespace parsebench::yacc
