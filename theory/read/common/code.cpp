#include "theory/read/common/code.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kLongestString = 4096;

bool skip_comment(Cursor& in) {
  const std::size_t begin = in.at;
  if (in.take("//")) {
    in.skip_past("\n");
  } else if (in.take("/*") && !in.skip_past("*/")) {
    throw ReadError{begin, "this comment is not closed"};
  }
  return in.at > begin;
}

// A quote that is not closed on its line, as in 1'000 or a Rust lifetime, begins no string.
void skip_string(Cursor& in) {
  const char quote = in.text[in.at++];
  Cursor ahead{in.text.substr(0, in.at + kLongestString), in.at};
  while (!ahead.at_end() && ahead.peek() != quote && ahead.peek() != '\n') {
    ahead.at += ahead.peek() == '\\' ? 2 : 1;
  }
  if (ahead.peek() == quote) in.at = ahead.at + 1;
}

}  // namespace

void skip_blanks_and_comments(Cursor& in) {
  constexpr std::u32string_view kBlanks = U" \t\n\f\v\x1A\u00A0\uFEFF";
  do {
    in.take_while([&](char32_t c) { return kBlanks.find(c) != std::u32string_view::npos; });
  } while (skip_comment(in));
}

void skip_code(Cursor& in, std::string_view open, std::string_view close) {
  const std::size_t begin = in.at;
  std::size_t depth = 0;
  do {
    if (in.at_end()) throw ReadError{begin, "this " + std::string(open) + " is not closed"};
    const char c = in.peek();
    if (c == open[0] && in.take(open)) {
      ++depth;
    } else if (c == close[0] && in.take(close)) {
      --depth;
    } else if (c == '"' || c == '\'') {
      skip_string(in);
    } else if (c != '/' || !skip_comment(in)) {
      in.at = std::min(in.text.size(), in.at + (c == '\\' ? 2 : 1));
    }
  } while (depth > 0);
}

}  // namespace parsebench
