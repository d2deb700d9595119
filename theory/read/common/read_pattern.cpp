#include "theory/read/common/read_pattern.hpp"

#include <fmt/format.h>

#include <map>

#include "theory/lex/patterns.hpp"
#include "theory/read/common/escapes.hpp"
#include "theory/read/common/limits.hpp"

namespace parsebench {
namespace {

std::optional<CodePointSet> named_class(std::string_view name) {
  static const std::map<std::string_view, CodePointSet> kClasses = {
      {"alnum", {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
      {"alpha", {{'A', 'Z'}, {'a', 'z'}}},
      {"blank", {{'\t', '\t'}, {' ', ' '}}},
      {"cntrl", {{0, 0x1F}, {0x7F, 0x7F}}},
      {"digit", {{'0', '9'}}},
      {"graph", {{'!', '~'}}},
      {"lower", {{'a', 'z'}}},
      {"print", {{' ', '~'}}},
      {"punct", {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
      {"space", {{'\t', '\r'}, {' ', ' '}}},
      {"upper", {{'A', 'Z'}}},
      {"word", {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}},
      {"xdigit", {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}}};
  const auto found = kClasses.find(name);
  return found == kClasses.end() ? std::nullopt : std::optional(found->second);
}

class PatternReader {
 public:
  PatternReader(Cursor& cursor, const Source& source, bool ignores_case)
      : in_(cursor), source_(source), ignores_case_(ignores_case) {}

  PatternPtr read() {
    const std::size_t begin = in_.at++;
    PatternPtr pattern = read_choice(0);
    if (in_.sees(")")) in_.fail("this ')' has no matching '('; write \\) for the character");
    if (!in_.take("/")) throw ReadError{begin, "the pattern has no closing '/'"};
    if (!has_lazy_loops() || matches_empty(*pattern)) return pattern;
    return plain_pattern(pattern, marks_, begin, source_);
  }

  bool has_lazy_loops() const { return !marks_.lazy.empty(); }

 private:
  PatternPtr read_choice(std::size_t depth) {
    source_.check_limit(in_.at, depth, kMaxNesting, "nested groups");
    std::vector<PatternPtr> choices;
    do {
      std::vector<PatternPtr> parts;
      while (!in_.at_end() && !in_.sees_one_of("|)/")) parts.push_back(read_repeat(depth));
      choices.push_back(sequence_pattern(std::move(parts)));
    } while (in_.take("|"));
    return choice_pattern(std::move(choices));
  }

  PatternPtr read_repeat(std::size_t depth) {
    PatternPtr atom = read_atom(depth);
    if (!sees_count()) return atom;
    const auto [min, max] = read_count();
    PatternPtr repeat = repeat_pattern(std::move(atom), min, max);
    if (in_.take("?")) marks_.lazy.insert(repeat);
    return repeat;
  }

  bool sees_count() const {
    const std::size_t digit = in_.peek(1) == ',' ? 2 : 1;
    return in_.sees_one_of("*+?") || (in_.sees("{") && is_digit(in_.peek(digit)));
  }

  std::pair<std::uint32_t, std::uint32_t> read_count() {
    if (in_.take("*")) return {0, Pattern::kUnbounded};
    if (in_.take("+")) return {1, Pattern::kUnbounded};
    if (in_.take("?")) return {0, 1};
    const std::size_t begin = in_.at++;
    const std::uint32_t min = read_number(0);
    const std::uint32_t max = in_.take(",") ? read_number(Pattern::kUnbounded) : min;
    if (!in_.take("}")) in_.fail("expected '}' to end the count");
    if (min > max) throw ReadError{begin, "the minimum count is above the maximum"};
    return {min, max};
  }

  std::uint32_t read_number(std::uint32_t if_absent) {
    if (!is_digit(in_.peek())) return if_absent;
    std::uint32_t number = 0;
    while (is_digit(in_.peek())) {
      number = 10 * number + (in_.next() - '0');
      source_.check_limit(in_.at, number, kMaxRepeatCount, "repeats");
    }
    return number;
  }

  PatternPtr read_atom(std::size_t depth) {
    const std::size_t begin = in_.at;
    const std::string mark(1, in_.peek());
    const std::string advice = "; write \\" + mark + " for the character";
    if (sees_count()) in_.fail("this '" + mark + "' has nothing to repeat" + advice);
    if (in_.sees_one_of("^$")) in_.fail("patterns have no anchors" + advice);
    if (in_.take("(")) {
      if (!in_.take("?:") && in_.sees("?")) in_.fail("patterns have no lookaround or (?flags)");
      PatternPtr group = read_choice(depth + 1);
      if (!in_.take(")")) throw ReadError{begin, "this '(' is not closed" + advice};
      return group;
    }
    CodePointSet set = in_.take(".")   ? complement({{'\n', '\n'}})
                       : in_.sees("[") ? read_class()
                                       : apply_case_flag(read_member());
    if (set.empty()) throw ReadError{begin, "this matches no character"};
    return set_pattern(std::move(set));
  }

  CodePointSet apply_case_flag(CodePointSet set) const {
    return ignores_case_ ? with_both_cases(set) : normalized(std::move(set));
  }

  CodePointSet read_class() {
    const std::size_t begin = in_.at++;
    const bool negated = in_.take("^");
    CodePointSet set;
    do {
      if (in_.at_end())
        throw ReadError{begin, "this '[' is not closed; write \\[ for the character"};
      const CodePointSet part = in_.sees("[:") ? read_named_class() : read_range();
      set.insert(set.end(), part.begin(), part.end());
    } while (!in_.take("]"));
    return negated ? complement(apply_case_flag(set)) : apply_case_flag(set);
  }

  CodePointSet read_named_class() {
    Cursor ahead{in_.text, in_.at + 2};
    const std::string name(ahead.take_while(is_ascii_letter));
    if (name.empty() || !ahead.take(":]")) return read_range();
    const auto set = named_class(name);
    if (!set) in_.fail("there is no class [:" + name + ":]");
    in_ = ahead;
    return *set;
  }

  CodePointSet read_range() {
    const auto is_single = [](const CodePointSet& set) {
      return set.size() == 1 && set[0].first == set[0].last;
    };
    const std::size_t begin = in_.at;
    CodePointSet low = read_member();
    if (!is_single(low) || in_.sees("-]") || in_.rest() == "-" || !in_.take("-")) return low;
    const CodePointSet high = read_member();
    if (!is_single(high)) throw ReadError{begin, "a range must end in a single character"};
    if (high[0].first < low[0].first) throw ReadError{begin, "this range runs backwards"};
    return {{low[0].first, high[0].first}};
  }

  // One character, or an escape that stands for several.
  CodePointSet read_member() {
    if (in_.sees("\\")) {
      if (const auto c = read_character_escape(in_)) return {{*c, *c}};
      if (const auto set = read_category_escape(in_)) return *set;
      if (in_.take("\\0")) return {{0, 0}};
      const char letter = in_.peek(1);
      if (const std::size_t found = std::string_view("dswDSW").find(letter); found < 6) {
        constexpr const char* kNames[] = {"digit", "space", "word"};
        in_.at += 2;
        const CodePointSet set = named_class(kNames[found % 3]).value_or(CodePointSet());
        return found < 3 ? set : complement(set);
      }
      if (is_ascii_letter(letter) || is_digit(letter)) {
        in_.fail(std::string("unknown or incomplete escape \\") + letter);
      }
      ++in_.at;
    }
    const char32_t c = in_.next();
    return {{c, c}};
  }

  Cursor& in_;
  const Source& source_;
  bool ignores_case_;
  PatternMarks marks_;
};

}  // namespace

WrittenPattern read_pattern(Cursor& cursor, const Source& source) {
  Cursor again = cursor;
  PatternReader reader(cursor, source, false);
  PatternPtr pattern = reader.read();
  const std::string_view written = cursor.since(again.at + 1);
  if (cursor.take("i")) return {PatternReader(again, source, true).read()};
  if (reader.has_lazy_loops()) return {pattern};
  return {pattern, std::string(written.substr(0, written.size() - 1))};
}

PatternPtr plain_pattern(const PatternPtr& pattern, const PatternMarks& marks, std::size_t offset,
                         const Source& source) {
  try {
    return without_lazy_loops(pattern, marks);
  } catch (const PatternLimit& limit) {
    const char* kind = !marks.lazy.empty()  ? "has lazy repeats"
                       : marks.end_of_input ? "contains EOF"
                                            : "can be empty";
    source.refuse(offset, fmt::format("{} {} in rewriting a pattern that {}", limit.amount,
                                      limit.what, kind));
  }
}

}  // namespace parsebench
