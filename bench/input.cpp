#include "bench/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engines/engine.hpp"
#include "system/files.hpp"
#include "theory/lex/utf8.hpp"
#include "theory/read/common/encoding.hpp"

namespace parsebench {

namespace fs = std::filesystem;

Input::Input(std::string path, std::string bytes)
    : path_(std::move(path)), padded_(decode_input(std::move(bytes), path_)) {
  padded_.append(kTextPadding, '\0');
}

std::string_view Input::text() const { return {padded_.data(), padded_.size() - kTextPadding}; }

std::string Input::place(std::size_t offset) const {
  const LineAndColumn at = line_and_column(text(), offset);
  return fmt::format("{}:{}:{}", path_ == "-" ? "<stdin>" : path_, at.line, at.column);
}

std::string Input::encoding_hint(std::size_t offset) const {
  if (looks_like_utf16(text())) {
    return "the file looks like UTF-16 without a byte-order mark; save it as UTF-8";
  }
  // The lexer stops at the start of a token, so the invalid byte may come later in the line.
  const std::string_view rest = text().substr(std::min(offset, text().size()));
  const std::size_t bad = find_invalid_utf8(rest.substr(0, rest.find('\n')));
  if (bad == std::string_view::npos) return {};
  return fmt::format("the byte 0x{:02X} in column {} is not UTF-8; save the file as UTF-8",
                     static_cast<std::uint8_t>(rest[bad]),
                     line_and_column(text(), offset + bad).column);
}

Input read_input(const std::string& path) { return {path, read_file(path)}; }

std::vector<Input> read_inputs(const std::string& path) {
  std::vector<Input> inputs;
  std::error_code error;
  if (path == "-" || !fs::is_directory(path, error)) {
    inputs.push_back(read_input(path));
    return inputs;
  }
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
  inputs.reserve(files.size());
  for (const std::string& file : files) inputs.push_back(read_input(file));
  return inputs;
}

LineAndColumn line_and_column(std::string_view text, std::size_t offset) {
  LineAndColumn at;
  for (std::size_t i = 0; i < std::min(offset, text.size()); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n")) {
      at = {at.line + 1, 1};
    } else if (!is_continuation_byte(text[i])) {
      ++at.column;
    }
  }
  return at;
}

}  // namespace parsebench
