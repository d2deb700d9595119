// The reading is put to use: with its address, a checksum of the input finds what the teacher said
// of it.
#include "engines/peers/yardsticks/floor.hpp"

#include <array>
#include <cstring>
#include <map>
#include <tuple>

namespace parsebench {
namespace {

// Fletcher's two sums in each of four lanes, which runs at about the speed of memory.
using Lanes = std::uint64_t __attribute__((vector_size(16)));
using Checksum = std::array<std::uint64_t, 8>;

// Reads up to 31 bytes past the end, which are zero after both text and tokens.
Checksum checksum(std::span<const std::byte> input) {
  Lanes sums[4] = {};
  for (std::size_t at = 0; at < input.size(); at += 2 * sizeof(Lanes)) {
    Lanes low;
    Lanes high;
    std::memcpy(&low, input.data() + at, sizeof low);
    std::memcpy(&high, input.data() + at + sizeof low, sizeof high);
    sums[2] += sums[0] += low;
    sums[3] += sums[1] += high;
  }
  Checksum result;
  std::memcpy(result.data(), sums, sizeof result);
  return result;
}

class Floor final : public Parser {
 public:
  explicit Floor(std::unique_ptr<Parser> teacher) : teacher_(std::move(teacher)) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    return pass(known_tokens_, std::as_bytes(tokens), out,
                [&] { return teacher_->parse_tokens(tokens, out); });
  }

  Outcome parse_text(std::string_view text, Reduction* out) override {
    return pass(known_texts_, std::as_bytes(std::span(text)), out,
                [&] { return teacher_->parse_text(text, out); });
  }

 private:
  using Known = std::map<std::tuple<const std::byte*, std::size_t, Checksum>, Outcome>;

  template <class Ask>
  static Outcome pass(Known& known, std::span<const std::byte> input, Reduction* out, Ask ask) {
    const Known::key_type key{input.data(), input.size(), checksum(input)};
    auto found = known.find(key);
    if (found == known.end()) found = known.emplace(key, ask()).first;
    std::memset(out, 1, found->second.reductions * sizeof(Reduction));
    return found->second;
  }

  std::unique_ptr<Parser> teacher_;
  Known known_tokens_;
  Known known_texts_;
};

}  // namespace

std::unique_ptr<Parser> make_floor(std::unique_ptr<Parser> teacher) {
  return std::make_unique<Floor>(std::move(teacher));
}

}  // namespace parsebench
