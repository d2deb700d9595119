// Reads the texts that engines parse, and turns offsets in them into lines and columns.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "theory/read/common/encoding.hpp"

namespace parsebench {

// UTF-8 text, followed in memory by the zero bytes that engines expect.
class Input {
 public:
  // `bytes` is the raw file, for decode_input(). Invalid UTF-8 is left as it is, and only the lexer
  // of a grammar with %bytes matches it.
  Input(std::string path, std::string bytes, Encoding encoding = Encoding::utf8);

  const std::string& path() const { return path_; }  // as given; `-` is standard input
  std::string_view text() const;
  // `path:line:column`, for messages.
  std::string place(std::size_t offset) const;
  // The likely cause if the text at `offset` is not UTF-8, and otherwise empty. `takes_bytes`
  // says that the grammar has %bytes.
  std::string encoding_hint(std::size_t offset, bool takes_bytes = false) const;

 private:
  std::string path_;
  std::string padded_;
};

// Reads a file, or standard input for `-`. Throws InputError, or LimitError if it is too large.
Input read_input(const std::string& path, Encoding encoding = Encoding::utf8);

// For a folder, every file under it that is not hidden, in order of name. Otherwise just `path`.
std::vector<std::string> input_files(const std::string& path);

// Reads each of input_files().
std::vector<Input> read_inputs(const std::string& path, Encoding encoding = Encoding::utf8);

struct LineAndColumn {
  std::size_t line = 1;
  std::size_t column = 1;  // in characters; a byte that is not UTF-8 counts as one
};

LineAndColumn line_and_column(std::string_view text, std::size_t offset);

}  // namespace parsebench
