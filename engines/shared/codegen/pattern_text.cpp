#include "engines/shared/codegen/pattern_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <unordered_map>

#include "engines/shared/codegen/escape.hpp"
#include "theory/errors.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kLongestText = std::size_t{1} << 20;

// A single character that needs no escape between quotes, in either notation or in C++.
bool is_plain_character(const Pattern& pattern) {
  constexpr std::u32string_view kPlain = U"!#&()+,-.:;<=>[]^_{|}~";
  if (pattern.kind != Pattern::Kind::set || pattern.ranges.size() != 1) return false;
  const auto [first, last] = pattern.ranges[0];
  return first == last && (is_ascii_alphanumeric(first) || kPlain.find(first) != kPlain.npos);
}

class Writer {
 public:
  explicit Writer(PatternNotation notation) : antlr_(notation == PatternNotation::antlr) {}

  std::string text(const Pattern& pattern) && {
    write(pattern);
    return std::move(text_);
  }

 private:
  void put(std::string_view more) {
    text_ += more;
    if (text_.size() > kLongestText) {
      throw LimitError(
          "a token pattern takes more than a megabyte in a lexer generator's notation");
    }
  }

  // The answer is cached, since each level of nested repeats asks again.
  bool nullable(const Pattern& pattern) {
    if (const auto known = nullable_.find(&pattern); known != nullable_.end()) return known->second;
    const auto is_nullable = [this](const PatternPtr& part) { return nullable(*part); };
    const auto& parts = pattern.parts;
    bool result = std::any_of(parts.begin(), parts.end(), is_nullable);
    if (pattern.kind == Pattern::Kind::sequence) {
      result = std::all_of(parts.begin(), parts.end(), is_nullable);
    }
    if (pattern.kind == Pattern::Kind::repeat && pattern.min == 0) result = true;
    return nullable_[&pattern] = result;
  }

  void write(const Pattern& pattern) {
    switch (pattern.kind) {
      case Pattern::Kind::set:
        return is_plain_character(pattern) ? write_literal({&pattern}) : write_set(pattern);
      case Pattern::Kind::sequence:
        return write_sequence(pattern);
      case Pattern::Kind::choice:
        return write_choice(parts_of(pattern));
      case Pattern::Kind::repeat:
        return write_repeat(pattern);
    }
  }

  static std::vector<const Pattern*> parts_of(const Pattern& pattern) {
    std::vector<const Pattern*> parts;
    parts.reserve(pattern.parts.size());
    for (const PatternPtr& part : pattern.parts) parts.push_back(part.get());
    return parts;
  }

  void write_literal(const std::vector<const Pattern*>& characters) {
    const char* quote = antlr_ ? "'" : "\"";
    put(quote);
    for (const Pattern* character : characters) text_ += char(character->ranges[0].first);
    put(quote);
  }

  std::string set_member(char32_t c) const {
    const auto code = static_cast<std::uint32_t>(c);
    if (is_ascii_alphanumeric(c) || c == '_') return {static_cast<char>(c)};
    if (code <= 0xFFFF) return fmt::format("\\u{:04X}", code);
    return antlr_ ? fmt::format("\\u{{{:X}}}", code) : fmt::format("\\U{:08X}", code);
  }

  void write_set(const Pattern& set) {
    put("[");
    for (const auto [first, last] : set.ranges) {
      put(first == last ? set_member(first) : set_member(first) + '-' + set_member(last));
    }
    put("]");
  }

  void write_sequence(const Pattern& sequence) {
    if (sequence.parts.empty()) put(antlr_ ? "( )" : "\"\"");
    const std::vector<const Pattern*> parts = parts_of(sequence);
    for (auto part = parts.begin(); part != parts.end();) {
      if (part != parts.begin()) put(" ");
      const auto end = std::find_if_not(
          part, parts.end(), [](const Pattern* next) { return is_plain_character(*next); });
      if (end == part) {
        write(**part++);
      } else {
        write_literal({part, end});
        part = end;
      }
    }
  }

  void write_choice(const std::vector<const Pattern*>& choices) {
    if (choices.size() == 1 && choices[0]->kind == Pattern::Kind::set) return write(*choices[0]);
    put("(");
    for (std::size_t i = 0; i < choices.size(); ++i) {
      if (i > 0) put(" | ");
      write(*choices[i]);
    }
    put(")");
  }

  // Adds non-nullable patterns p, q, ... such that `(p | q | ...)*` matches the same as `body*`.
  void add_loop_choices(const Pattern& body, std::vector<const Pattern*>& choices) {
    if (!nullable(body)) {
      choices.push_back(&body);
    } else if (body.max > 0 && choices.size() < kLongestText) {
      for (const PatternPtr& part : body.parts) add_loop_choices(*part, choices);
    }
  }

  void write_repeat(const Pattern& repeat) {
    const Pattern& body = *repeat.parts[0];
    if (repeat.max == 0) return write_sequence({});
    if (repeat.max == Pattern::kUnbounded && nullable(body)) {
      std::vector<const Pattern*> choices;
      add_loop_choices(body, choices);
      if (choices.empty()) return write_sequence({});
      write_choice(choices);
      return put("*");
    }
    if (!antlr_ && (repeat.min > 1 || (repeat.max > 1 && repeat.max != Pattern::kUnbounded))) {
      write_choice({&body});
      return put(repeat.max == Pattern::kUnbounded
                     ? fmt::format("{{{},}}", repeat.min)
                     : fmt::format("{{{},{}}}", repeat.min, repeat.max));
    }
    // ANTLR has no counted repeats.
    for (std::uint32_t i = 0; i < repeat.min; ++i) {
      if (i > 0) put(" ");
      write_choice({&body});
    }
    if (repeat.max == Pattern::kUnbounded) {
      if (repeat.min == 0) write_choice({&body});
      return put(repeat.min == 0 ? "*" : "+");
    }
    for (std::uint32_t i = repeat.min; i < repeat.max; ++i) {
      if (i > 0) put(" ");
      write_choice({&body});
      put("?");
    }
  }

  bool antlr_;
  std::string text_;
  std::unordered_map<const Pattern*, bool> nullable_;
};

}  // namespace

std::string pattern_text(const PatternPtr& pattern, PatternNotation notation) {
  return Writer(notation).text(*pattern);
}

}  // namespace parsebench
