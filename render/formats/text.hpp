// A line of text made of styled spans, and its writers. Each writer escapes its format's special
// characters, so a user's symbol never becomes markup.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

namespace parsebench {

enum class Style : std::uint8_t { plain, terminal, nonterminal, strong, faint, alert };

struct Span {
  std::string text;
  Style style = Style::plain;
  bool underlined = false;
};

class Text {
 public:
  Text() = default;
  Text(std::string text, Style style = Style::plain) : spans_{{std::move(text), style}} {}
  Text(const char* text) : Text(std::string(text)) {}

  Text& operator+=(const Text& more);
  friend Text operator+(Text text, const Text& more) { return text += more; }
  // Appends `more`, after `separator` unless either side is empty.
  Text& join(const Text& more, const Text& separator = " ");

  Text underlined() const;
  Text styled(Style style) const;

  bool empty() const;
  std::string plain() const;
  const std::vector<Span>& spans() const { return spans_; }

 private:
  std::vector<Span> spans_;
};

// Whether `stream` is a terminal that shows colour, and NO_COLOR does not forbid it.
bool wants_colour(std::FILE* stream);

// Control characters and bytes that are not UTF-8 become escapes such as `\n` and `\x1B`.
std::string printable(std::string_view text);
// The same for each line. The last gets a line end if it has none.
std::string printable_lines(std::string_view lines);

// How many terminal columns the text takes.
std::size_t width_of(const Text& text);

std::string to_terminal(const Text& text, bool colour);
std::string to_markdown(const Text& text);
// Needs no package. See latex_escape() for characters beyond ASCII.
std::string to_latex(const Text& text);

// One field. What a spreadsheet would take for a formula gets an apostrophe in front.
std::string csv_field(std::string_view text);
std::string xml_escape(std::string_view text);

}  // namespace parsebench
