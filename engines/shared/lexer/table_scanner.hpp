// A table-driven scanner for lexing::State. It has a full row of 256 entries for each DFA state.
#pragma once

#include <vector>

#include "theory/lex/tokenize.hpp"

namespace parsebench {

class TableScanner {
 public:
  explicit TableScanner(const Lexer& lexer) {
    for (const Lexer::Mode& mode : lexer.modes) {
      Mode& added = modes_.emplace_back(Mode{&mode.dfa});
      for (std::size_t entry = 0; entry < mode.dfa.state_count() * 256; ++entry) {
        added.next.push_back(mode.dfa.next(entry / 256, entry % 256));
      }
    }
  }

  unsigned operator()(unsigned mode, const unsigned char*& at, const unsigned char*& start,
                      const unsigned char* end) const {
    const LexerDfa& dfa = *modes_[mode].dfa;
    const LexerDfa::State* const table = modes_[mode].next.data();
    for (const unsigned char* p = at; (start = at = p) != end;) {
      std::size_t state = LexerDfa::kStart;
      // Padding follows the text, so the byte at `end` can be read.
      for (std::size_t next = table[state * 256 + *p]; next != LexerDfa::kDead && p != end;) {
        const LexerDfa::State* const row = table + (state = next) * 256;
        // While the state stays the same, one load does not wait for the one before.
        do {
          next = row[*++p];
        } while (next == state && p != end);
      }
      std::int32_t accepted = dfa.accepts[state];
      if (accepted == LexerDfa::kNothing) {
        const Match match = longest_match(
            dfa, {reinterpret_cast<const char*>(start), static_cast<std::size_t>(p - start)}, 0);
        if (match.accepted == LexerDfa::kNothing) return dfa.invalid_token;
        accepted = match.accepted;
        p = start + match.end;
      }
      at = p;
      if (accepted != LexerDfa::kSkip) return accepted;
    }
    return 0;
  }

 private:
  struct Mode {
    const LexerDfa* dfa;
    std::vector<LexerDfa::State> next{};
  };
  std::vector<Mode> modes_;
};

}  // namespace parsebench
