// Tokens in batches from a lexer that has actions. It has the interface of TableLexer.
#pragma once

#include <array>
#include <string_view>

#include "theory/lex/runtime/lexer_state.hpp"

namespace parsebench::lexing {

template <class Scanner>
class Batches {
 public:
  using Token = std::uint16_t;

  Batches(const Program& program, Scanner scanner)
      : state_(program), scanner_(std::move(scanner)), invalid_(program.terminals) {}

  void begin(std::string_view text) {
    text_ = reinterpret_cast<const unsigned char*>(text.data());
    end_ = text_ + text.size();
    batches_ = 0;
    state_.begin(text_, end_, scanner_);
  }

  const Token* next_batch() {
    ++batches_;
    for (std::size_t i = 0; i < kSize; ++i) {
      const unsigned token = state_.next(scanner_);
      batch_[i] = static_cast<Token>(token);
      if (token - 1 >= invalid_ - 1) return batch_.data();
    }
    batch_[kSize] = static_cast<Token>(invalid_ + 1);
    return batch_.data();
  }

  Token peek_past_batch(std::size_t distance) {
    State<unsigned char> ahead = state_;
    while (distance-- > 0) ahead.next(scanner_);
    return static_cast<Token>(ahead.next(scanner_));
  }

  // Lexes the text again, since only an error needs an offset.
  std::size_t offset_of(const Token* token) {
    state_.begin(text_, end_, scanner_);
    for (std::size_t i = (batches_ - 1) * kSize + (token - batch_.data()) + 1; i > 0; --i)
      state_.next(scanner_);
    return state_.start() - text_;
  }

 private:
  static constexpr std::size_t kSize = 2048;

  State<unsigned char> state_;
  Scanner scanner_;
  unsigned invalid_;
  const unsigned char* text_ = nullptr;
  const unsigned char* end_ = nullptr;
  std::size_t batches_ = 0;
  std::array<Token, kSize + 1> batch_{};
};

}  // namespace parsebench::lexing
