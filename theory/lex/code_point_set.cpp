#include "theory/lex/code_point_set.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <map>
#include <utility>

#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

const std::map<std::string_view, CodePointSet>& sets_by_category() {
  static const auto kSets = [] {
    std::map<std::string_view, CodePointSet> sets;
    utf8proc_int32_t first = 0;
    for (utf8proc_int32_t c = 0; c <= static_cast<utf8proc_int32_t>(kLastCodePoint); ++c) {
      if (c != kLastCodePoint && utf8proc_category(c + 1) == utf8proc_category(first)) continue;
      sets[utf8proc_category_string(first)].push_back({char32_t(first), char32_t(c)});
      first = c + 1;
    }
    return sets;
  }();
  return kSets;
}

// Pairs each letter with its other case, but never an ASCII letter with one outside ASCII. The
// Kelvin sign, long s and Turkish i would otherwise add k, s and i to sets such as `\W`.
const std::vector<std::pair<char32_t, char32_t>>& case_pairs() {
  static const auto kPairs = [] {
    std::vector<std::pair<char32_t, char32_t>> pairs;
    for (utf8proc_int32_t c = 0; c < 0x20000; ++c) {
      for (const utf8proc_int32_t other : {utf8proc_tolower(c), utf8proc_toupper(c)}) {
        if (other != c && (other < 0x80) == (c < 0x80)) pairs.emplace_back(c, other);
      }
    }
    return pairs;
  }();
  return kPairs;
}

}  // namespace

CodePointSet normalized(CodePointSet set) {
  std::sort(set.begin(), set.end(), [](auto a, auto b) { return a.first < b.first; });
  CodePointSet merged;
  const auto add = [&](char32_t first, char32_t last) {
    if (first > last) return;
    if (merged.empty() || first > merged.back().last + 1) merged.push_back({first, last});
    merged.back().last = std::max(merged.back().last, last);
  };
  for (const auto [first, last] : set) add(first, std::min<char32_t>(last, 0xD7FF));
  for (const auto [first, last] : set) add(std::max<char32_t>(first, 0xE000), last);
  return merged;
}

CodePointSet complement(const CodePointSet& set) {
  CodePointSet gaps;
  char32_t next = 0;
  for (const auto [first, last] : normalized(set)) {
    if (first > next) gaps.push_back({next, first - 1});
    next = last + 1;
  }
  gaps.push_back({next, kLastCodePoint});
  return normalized(std::move(gaps));
}

CodePointSet with_both_cases(const CodePointSet& set) {
  const auto& pairs = case_pairs();
  CodePointSet both = set;
  for (const auto [first, last] : set) {
    auto pair = std::lower_bound(pairs.begin(), pairs.end(), std::pair(first, char32_t{0}));
    for (; pair != pairs.end() && pair->first <= last; ++pair) {
      both.push_back({pair->second, pair->second});
    }
  }
  return normalized(std::move(both));
}

bool contains(const CodePointSet& set, char32_t code_point) {
  const auto found = std::partition_point(set.begin(), set.end(),
                                          [&](auto range) { return range.last < code_point; });
  return found != set.end() && found->first <= code_point;
}

std::optional<CodePointSet> unicode_category(std::string_view name) {
  static const std::map<std::string_view, std::string_view> kLongNames = {
      {"Letter", "L"},
      {"Cased_Letter", "LC"},
      {"Uppercase_Letter", "Lu"},
      {"Lowercase_Letter", "Ll"},
      {"Titlecase_Letter", "Lt"},
      {"Modifier_Letter", "Lm"},
      {"Other_Letter", "Lo"},
      {"Mark", "M"},
      {"Combining_Mark", "M"},
      {"Nonspacing_Mark", "Mn"},
      {"Spacing_Mark", "Mc"},
      {"Enclosing_Mark", "Me"},
      {"Number", "N"},
      {"Decimal_Number", "Nd"},
      {"Letter_Number", "Nl"},
      {"Other_Number", "No"},
      {"Punctuation", "P"},
      {"Connector_Punctuation", "Pc"},
      {"Dash_Punctuation", "Pd"},
      {"Open_Punctuation", "Ps"},
      {"Close_Punctuation", "Pe"},
      {"Initial_Punctuation", "Pi"},
      {"Final_Punctuation", "Pf"},
      {"Other_Punctuation", "Po"},
      {"Symbol", "S"},
      {"Currency_Symbol", "Sc"},
      {"Math_Symbol", "Sm"},
      {"Modifier_Symbol", "Sk"},
      {"Other_Symbol", "So"},
      {"Separator", "Z"},
      {"Space_Separator", "Zs"},
      {"Line_Separator", "Zl"},
      {"Paragraph_Separator", "Zp"},
      {"Other", "C"},
      {"Control", "Cc"},
      {"Format", "Cf"},
      {"Surrogate", "Cs"},
      {"Private_Use", "Co"},
      {"Unassigned", "Cn"}};
  if (const auto found = kLongNames.find(name); found != kLongNames.end()) name = found->second;
  if (name.empty()) return std::nullopt;
  CodePointSet set;
  for (const auto& [category, ranges] : sets_by_category()) {
    const bool is_cased = category == "Lu" || category == "Ll" || category == "Lt";
    if (name == "LC" ? is_cased : category.starts_with(name))
      set.insert(set.end(), ranges.begin(), ranges.end());
  }
  if (set.empty()) return std::nullopt;
  return normalized(std::move(set));
}

}  // namespace parsebench
