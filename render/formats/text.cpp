#include "render/formats/text.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include "render/formats/latex_escape.hpp"
#include "render/formats/text_width.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

// Control characters, and the characters that reorder or break the text around them.
bool disturbs_layout(std::uint32_t c) {
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xFFFE || c == 0xFFFF;
}

std::string escape_of(std::uint32_t c) {
  if (c == '\n') return "\\n";
  if (c == '\r') return "\\r";
  if (c == '\t') return "\\t";
  return c < 0x80 ? fmt::format("\\x{:02X}", c) : fmt::format("\\u{:04X}", c);
}

std::string terminal_codes(const Span& span) {
  std::string codes;
  if (span.style == Style::nonterminal) codes = "36";
  if (span.style == Style::strong) codes = "1";
  if (span.style == Style::faint) codes = "2";
  if (span.style == Style::alert) codes = "1;31";
  if (span.underlined) codes += codes.empty() ? "4" : ";4";
  return codes;
}

std::string markdown_escape(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (std::string_view("\\`*_[]<>|#$&~").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string latex_span(const Span& span) {
  std::string escaped = latex_escape(printable(span.text), span.style == Style::nonterminal);
  if (span.style == Style::terminal) return "\\texttt{" + escaped + "}";
  if (span.style == Style::nonterminal) return "\\textit{" + escaped + "}";
  if (span.style == Style::strong || span.style == Style::alert) return "\\textbf{" + escaped + "}";
  return escaped;
}

// Neighbouring underlined spans share one line.
template <class Write>
std::string write_spans(const Text& text, const char* open, const char* close, Write write) {
  std::string out;
  bool underlining = false;
  for (const Span& span : text.spans()) {
    if (span.text.empty()) continue;
    if (span.underlined != underlining) out += span.underlined ? open : close;
    underlining = span.underlined;
    out += write(span);
  }
  return underlining ? out + close : out;
}

bool is_number(std::string_view text) {
  const std::string copy(text);
  char* end = nullptr;
  std::strtod(copy.c_str(), &end);
  return text.size() > 1 && std::isdigit(static_cast<unsigned char>(text[1])) != 0 &&
         end == copy.c_str() + copy.size();
}

}  // namespace

Text& Text::operator+=(const Text& more) {
  spans_.insert(spans_.end(), more.spans_.begin(), more.spans_.end());
  return *this;
}

Text& Text::join(const Text& more, const Text& separator) {
  if (!empty() && !more.empty()) *this += separator;
  return *this += more;
}

Text Text::underlined() const {
  Text copy = *this;
  for (Span& span : copy.spans_) span.underlined = true;
  return copy;
}

Text Text::styled(Style style) const { return {plain(), style}; }

bool Text::empty() const {
  return std::all_of(spans_.begin(), spans_.end(), [](const Span& s) { return s.text.empty(); });
}

std::string Text::plain() const {
  std::string text;
  for (const Span& span : spans_) text += span.text;
  return text;
}

bool wants_colour(std::FILE* stream) {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (no_colour == nullptr || *no_colour == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    const char32_t c = next_code_point(text, end);
    if (c == kReplacementCharacter && end == begin + 1) {
      shown += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[begin]));
    } else if (disturbs_layout(c)) {
      shown += escape_of(c);
    } else {
      shown += text.substr(begin, end - begin);
    }
  }
  return shown;
}

std::string printable_lines(std::string_view lines) {
  std::string shown;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find('\n'));
    shown += printable(line) + '\n';
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  }
  return shown;
}

std::size_t width_of(const Text& text) { return text_width(to_terminal(text, false)); }

std::string to_terminal(const Text& text, bool colour) {
  return write_spans(text, "", "", [colour](const Span& span) {
    const std::string codes = colour ? terminal_codes(span) : "";
    if (codes.empty()) return printable(span.text);
    return fmt::format("\x1B[{}m{}\x1B[0m", codes, printable(span.text));
  });
}

std::string to_markdown(const Text& text) {
  return write_spans(text, "<ins>", "</ins>", [](const Span& span) {
    std::string escaped = markdown_escape(span.text);
    if (span.style != Style::strong && span.style != Style::alert) return escaped;
    // Asterisks make bold only next to a letter or digit.
    const auto is_word = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; };
    return is_word(escaped.front()) && is_word(escaped.back()) ? "**" + escaped + "**"
                                                               : "<b>" + escaped + "</b>";
  });
}

std::string to_latex(const Text& text) {
  return write_spans(text, "\\underline{", "}", latex_span);
}

std::string csv_field(std::string_view text) {
  std::string field = printable(text);
  const std::size_t first = field.find_first_not_of(' ');
  if (first != std::string::npos &&
      std::string_view("=+-@").find(field[first]) != std::string_view::npos && !is_number(field)) {
    field.insert(0, "'");
  }
  // Spreadsheets in many countries split at semicolons.
  if (field.find_first_of(",;\"") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string xml_escape(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (std::string_view("&<>\"'\\").find(c) == std::string_view::npos) {
      escaped += c;
    } else {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    }
  }
  return escaped;
}

}  // namespace parsebench
