#include "theory/lex/nfa.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "theory/errors.hpp"
#include "theory/lex/action.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

using State = Nfa::State;

// The characters that UTF-8 writes in one, two, three and four bytes.
struct Encoding {
  CodePointRange characters;
  unsigned lead_byte;
};
constexpr std::array<Encoding, 4> kEncodings = {{{{0, 0x7F}, 0x00},
                                                 {{0x80, 0x7FF}, 0xC0},
                                                 {{0x800, 0xFFFF}, 0xE0},
                                                 {{0x10000, kLastCodePoint}, 0xF0}}};

// Builds from back to front: each function takes the state that follows and returns the entry.
class NfaBuilder {
 public:
  explicit NfaBuilder(const Grammar& grammar) : grammar_(grammar) {}

  Nfa build() {
    nfa_.rule_count = grammar_.lex_rules.size();
    nfa_.nodes.resize(nfa_.rule_count);
    Nfa::Node start;
    for (State rule = 0; rule < nfa_.rule_count; ++rule) {
      on_bytes_ = action_of(grammar_.lex_rules[rule]).on_bytes;
      start.empty_moves.push_back(add_pattern(*grammar_.lex_rules[rule].pattern, rule));
    }
    nfa_.start = add_node(std::move(start));
    return std::move(nfa_);
  }

 private:
  void grow(std::size_t amount) {
    size_ += amount;
    if (size_ <= Nfa::kMaxSize) return;
    throw LimitError(fmt::format(
        "{}: the token patterns, with their repeats written out, exceed the limit of {} parts",
        grammar_.path, Nfa::kMaxSize));
  }

  State add_node(Nfa::Node node) {
    grow(std::max<std::size_t>(1, node.edges.size()));
    nfa_.nodes.push_back(std::move(node));
    return static_cast<State>(nfa_.nodes.size() - 1);
  }

  State add_pattern(const Pattern& pattern, State next) {
    if (pattern.kind == Pattern::Kind::set) return add_set(pattern.ranges, next);
    grow(1);
    if (pattern.kind == Pattern::Kind::repeat) return add_repeat(pattern, next);
    Nfa::Node fork;
    for (auto part = pattern.parts.rbegin(); part != pattern.parts.rend(); ++part) {
      const State entry = add_pattern(**part, next);
      if (pattern.kind == Pattern::Kind::sequence) next = entry;
      if (pattern.kind == Pattern::Kind::choice) fork.empty_moves.push_back(entry);
    }
    return pattern.kind == Pattern::Kind::choice ? add_node(std::move(fork)) : next;
  }

  State add_repeat(const Pattern& repeat, State next) {
    const Pattern& body = *repeat.parts[0];
    State entry = next;
    std::uint32_t copies = repeat.min;
    if (repeat.max == Pattern::kUnbounded) {
      const State loop = add_node({});
      const State again = add_pattern(body, loop);
      nfa_.nodes[loop].empty_moves = {again, next};
      entry = copies == 0 ? loop : again;
      if (copies > 0) --copies;
    } else {
      for (std::uint32_t count = repeat.min; count < repeat.max; ++count) {
        entry = add_node({.empty_moves = {add_pattern(body, entry), next}});
      }
    }
    for (; copies > 0; --copies) entry = add_pattern(body, entry);
    return entry;
  }

  State add_set(const std::vector<CodePointRange>& set, State next) {
    shared_tails_.clear();
    Nfa::Node entry;
    if (on_bytes_) {
      add_edges(entry.edges, clipped(set, {0, 0xFF}), 0, 0, 0, next);
      return add_node(std::move(entry));
    }
    for (unsigned tail = 0; tail < kEncodings.size(); ++tail) {
      const Encoding& encoding = kEncodings[tail];
      add_edges(entry.edges, clipped(set, encoding.characters), 0, encoding.lead_byte, tail, next);
    }
    return add_node(std::move(entry));
  }

  static std::vector<CodePointRange> clipped(const std::vector<CodePointRange>& set,
                                             CodePointRange window) {
    std::vector<CodePointRange> inside;
    auto range =
        std::partition_point(set.begin(), set.end(), [&](auto r) { return r.last < window.first; });
    for (; range != set.end() && range->first <= window.last; ++range) {
      inside.push_back({std::max(range->first, window.first), std::min(range->last, window.last)});
    }
    return inside;
  }

  // Edges for one byte of the characters in `set`. The byte `first_byte` stands for the block of
  // characters that begins at `base`, and `tail` more bytes follow it.
  void add_edges(std::vector<Nfa::Edge>& edges, const std::vector<CodePointRange>& set,
                 char32_t base, unsigned first_byte, unsigned tail, State next) {
    const unsigned shift = 6 * tail;
    const auto byte_of = [&](char32_t c) {
      return static_cast<std::uint8_t>(first_byte + ((c - base) >> shift));
    };
    const char32_t low_bits = (1U << shift) - 1;
    char32_t done = 0;
    for (const CodePointRange range : set) {
      for (char32_t block = std::max<char32_t>(done, range.first & ~low_bits); block <= range.last;
           block = done) {
        // Blocks wholly inside the range share one edge; a partly covered block gets its own.
        const bool whole = range.first <= block && block + low_bits <= range.last;
        done = whole ? (range.last + 1) & ~low_bits : block + low_bits + 1;
        const State target =
            tail == 0 ? next : add_tail(clipped(set, {block, block + low_bits}), block, tail, next);
        edges.push_back({byte_of(block), byte_of(done - 1), target});
      }
    }
  }

  State add_tail(const std::vector<CodePointRange>& set, char32_t base, unsigned tail, State next) {
    std::vector<Nfa::Edge> edges;
    add_edges(edges, set, base, 0x80, tail - 1, next);
    const auto [shared, is_new] = shared_tails_.try_emplace(edges);
    if (is_new) shared->second = add_node({.edges = std::move(edges)});
    return shared->second;
  }

  const Grammar& grammar_;
  Nfa nfa_;
  bool on_bytes_ = false;  // of the rule being built
  std::size_t size_ = 0;
  std::map<std::vector<Nfa::Edge>, State> shared_tails_;
};

}  // namespace

Nfa build_nfa(const Grammar& grammar) { return NfaBuilder(grammar).build(); }

}  // namespace parsebench
