#include "theory/read/common/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "theory/errors.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view mark;  // as long as a code unit
  bool big_endian;
};

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
constexpr WideEncoding kUtf16Little{"\xFF\xFE", false};
constexpr WideEncoding kUtf16Big{"\xFE\xFF", true};
constexpr std::array<WideEncoding, 4> kWideEncodings = {
    {{"\xFF\xFE\0\0"sv, false}, {"\0\0\xFE\xFF"sv, true}, kUtf16Little, kUtf16Big}};

std::string transcode(std::string_view bytes, WideEncoding encoding, const std::string& path) {
  const std::size_t width = encoding.mark.size();
  std::size_t at = 0;
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("{}: error: the file is in UTF-{}, but {} near byte {}", path,
                                 8 * width, cause, at));
  };
  const auto next_unit = [&] {
    if (at + width > bytes.size()) refuse("it ends in the middle of a character");
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      const std::size_t place = at + (encoding.big_endian ? i : width - 1 - i);
      unit = unit << 8 | static_cast<unsigned char>(bytes[place]);
    }
    at += width;
    return unit;
  };
  std::string text;
  while (at < bytes.size()) {
    char32_t c = next_unit();
    if (width == 2 && is_high_surrogate(c)) {
      const char32_t low = next_unit();
      if (is_low_surrogate(low)) c = join_surrogates(c, low);
    }
    if (is_surrogate(c) || c > kLastCodePoint) refuse("it has an invalid code point");
    text += to_utf8(c);
  }
  return text;
}

std::size_t count_zeros(std::string_view bytes, std::size_t first) {
  std::size_t count = 0;
  for (std::size_t at = first; at < bytes.size(); at += 2) count += bytes[at] == 0 ? 1 : 0;
  return count;
}

// Windows-1252 is Latin-1 with printable characters in place of most of the controls 0x80 to 0x9F.
std::string byte_to_utf8(char byte, Encoding encoding) {
  constexpr std::u32string_view kFrom80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  const auto code = static_cast<unsigned char>(byte);
  const bool differs = encoding == Encoding::windows1252 && code >= 0x80 && code < 0xA0;
  return to_utf8(differs ? kFrom80[code - 0x80] : code);
}

// Converts only the bytes that are not valid UTF-8, so a file that mixes the two is read too.
std::string from_windows_1252(std::string_view bytes) {
  std::string text;
  for (std::size_t bad = 0; (bad = find_invalid_utf8(bytes)) != std::string_view::npos;) {
    text += bytes.substr(0, bad);
    text += byte_to_utf8(bytes[bad], Encoding::windows1252);
    bytes.remove_prefix(bad + 1);
  }
  return text += bytes;
}

std::string with_plain_line_ends(std::string text) {
  if (text.find('\r') == std::string::npos) return text;
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    plain += text[at] == '\r' ? '\n' : text[at];
  }
  return plain;
}

}  // namespace

Encoding encoding_named(std::string_view name) {
  std::string plain;
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::ispunct(byte) == 0 && c != ' ') plain += static_cast<char>(std::tolower(byte));
  }
  if (plain == "utf8") return Encoding::utf8;
  if (plain == "latin1" || plain == "l1" || plain == "iso88591" || plain == "isolatin1")
    return Encoding::latin1;
  if (plain == "windows1252" || plain == "cp1252" || plain == "win1252" || plain == "1252")
    return Encoding::windows1252;
  throw InputError(fmt::format(
      "unknown encoding '{}'; use utf-8, latin-1 or windows-1252 (UTF-16 and UTF-32 are "
      "recognized by their byte-order mark)",
      name));
}

std::string decode_input(std::string bytes, const std::string& path, Encoding encoding) {
  for (const WideEncoding& wide : kWideEncodings) {
    if (!bytes.starts_with(wide.mark)) continue;
    bytes = transcode(bytes, wide, path);
    break;
  }
  if (bytes.starts_with(kUtf8Mark)) {
    bytes.erase(0, kUtf8Mark.size());
    return bytes;
  }
  if (encoding == Encoding::utf8) return bytes;
  std::string text;
  text.reserve(bytes.size());
  for (const char byte : bytes) text += byte_to_utf8(byte, encoding);
  return text;
}

bool looks_like_utf16(std::string_view bytes) {
  if (bytes.size() % 2 != 0) return false;
  bytes = bytes.substr(0, 4096);
  const std::size_t even = count_zeros(bytes, 0);
  const std::size_t odd = count_zeros(bytes, 1);
  return std::max(even, odd) > bytes.size() / 8 + 8 * std::min(even, odd);
}

DecodedGrammar decode_grammar(std::string_view bytes, const std::string& path) {
  DecodedGrammar decoded{decode_input(std::string(bytes), path), {}};
  std::string& text = decoded.text;
  if (looks_like_utf16(text)) {
    const bool big_endian = count_zeros(text, 0) > count_zeros(text, 1);
    text = transcode(text, big_endian ? kUtf16Big : kUtf16Little, path);
  } else if (find_invalid_utf8(text) != std::string::npos) {
    decoded = {from_windows_1252(text), "Windows-1252"};
  }
  text = with_plain_line_ends(std::move(text));
  return decoded;
}

}  // namespace parsebench
