#include "bench/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engines/engine.hpp"
#include "system/files.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {

namespace fs = std::filesystem;

Input::Input(std::string path, std::string bytes, Encoding encoding)
    : path_(std::move(path)), padded_(decode_input(std::move(bytes), path_, encoding)) {
  padded_.append(kTextPadding, '\0');
}

std::string_view Input::text() const { return {padded_.data(), padded_.size() - kTextPadding}; }

std::string Input::place(std::size_t offset) const {
  const LineAndColumn at = line_and_column(text(), offset);
  return fmt::format("{}:{}:{}", path_ == "-" ? "<stdin>" : path_, at.line, at.column);
}

std::string Input::encoding_hint(std::size_t offset, bool takes_bytes) const {
  if (looks_like_utf16(text())) {
    return "the file looks like UTF-16 without a byte-order mark; save it as UTF-8";
  }
  if (takes_bytes) return {};
  // The lexer stops at the start of a token, so the invalid byte may come later in the line.
  const std::string_view rest = text().substr(std::min(offset, text().size()));
  const std::size_t bad = find_invalid_utf8(rest.substr(0, rest.find('\n')));
  if (bad == std::string_view::npos) return {};
  return fmt::format(
      "the byte 0x{:02X} in column {} is not UTF-8; name the file's encoding, as in --encoding "
      "latin-1, or let the grammar take any bytes with %bytes",
      static_cast<std::uint8_t>(rest[bad]), line_and_column(text(), offset + bad).column);
}

Input read_input(const std::string& path, Encoding encoding) {
  return {path, read_file(path), encoding};
}

std::vector<std::string> input_files(const std::string& path) {
  std::error_code error;
  if (path == "-" || !fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
       entry.increment(error)) {
    std::error_code broken_link;
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(broken_link)) {
      files.push_back(entry->path());
    }
  }
  if (error) throw InputError(fmt::format("{}: cannot read all of it: {}", path, error.message()));
  if (files.empty()) throw InputError(path + ": the folder has no files");
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<Input> read_inputs(const std::string& path, Encoding encoding) {
  const std::vector<std::string> files = input_files(path);
  std::vector<Input> inputs;
  inputs.reserve(files.size());
  for (const std::string& file : files) inputs.push_back(read_input(file, encoding));
  return inputs;
}

LineAndColumn line_and_column(std::string_view text, std::size_t offset) {
  LineAndColumn at;
  offset = std::min(offset, text.size());
  std::size_t start = 0;
  for (std::size_t i = 0; i < offset; ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n")) {
      ++at.line;
      start = i + 1;
    }
  }
  // The last character may go on past `offset`, by at most three bytes.
  text = text.substr(0, offset + 3);
  while (start < offset) {
    const std::size_t valid = std::min(find_invalid_utf8(text.substr(start)), offset - start);
    for (const char byte : text.substr(start, valid))
      at.column += is_continuation_byte(byte) ? 0 : 1;
    if (start + valid < offset) ++at.column;
    start += valid + 1;
  }
  return at;
}

}  // namespace parsebench
