// Reads the texts that engines parse, and turns offsets in them into lines and columns.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace parsebench {

// UTF-8 text, followed in memory by the zero bytes that engines expect.
class Input {
 public:
  // `bytes` is the raw file. A byte-order mark is dropped, and UTF-16 or UTF-32 after one is
  // converted. Invalid UTF-8 is left as it is, and no lexer matches it.
  Input(std::string path, std::string bytes);

  const std::string& path() const { return path_; }  // as given; `-` is standard input
  std::string_view text() const;
  // `path:line:column`, for messages.
  std::string place(std::size_t offset) const;
  // The likely cause if the text at `offset` is not UTF-8, and otherwise empty.
  std::string encoding_hint(std::size_t offset) const;

 private:
  std::string path_;
  std::string padded_;
};

// Reads a file, or standard input for `-`. Throws InputError, or LimitError if it is too large.
Input read_input(const std::string& path);

// Also takes a folder, and reads every file under it that is not hidden, in order of name.
std::vector<Input> read_inputs(const std::string& path);

struct LineAndColumn {
  std::size_t line = 1;
  std::size_t column = 1;  // in characters
};

LineAndColumn line_and_column(std::string_view text, std::size_t offset);

}  // namespace parsebench
