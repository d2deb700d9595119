// The tokens of a yacc or Bison file.
#pragma once

#include <string>
#include <vector>

#include "theory/read/common/source.hpp"

namespace parsebench::yacc {

struct Lexeme {
  enum class Kind {
    identifier,
    rule_name,  // an identifier and the colon after it
    character,  // 'x'; this and `string` keep their quotes
    string,
    number,
    directive,  // without the %
    tag,        // <type>
    code,
    mark,     // | ; = or any other character
    section,  // the first %%
    end,      // the second %%, or the end of the file
  };

  Kind kind;
  std::string text;
  std::size_t offset;

  bool is_symbol() const {
    return kind == Kind::identifier || kind == Kind::character || kind == Kind::string;
  }
  bool is_mark(char mark) const { return kind == Kind::mark && text[0] == mark; }
};

// Leaves out comments, %{ %} and [named references]. The last lexeme is `end`. Throws ReadError.
std::vector<Lexeme> scan(const Source& source);

}  // namespace parsebench::yacc
