#include "bench/generate/pattern_sample.hpp"

#include <algorithm>

#include "theory/lex/code_point_set.hpp"
#include "theory/lex/utf8.hpp"

namespace parsebench {
namespace {

constexpr std::size_t kLongestText = 1 << 14;
constexpr std::uint64_t kLetters = 26;

std::size_t frequency(char32_t c) {
  if (c >= 'a' && c <= 'z') return 32;
  if (c == ' ') return 64;
  if (c >= '0' && c <= '9') return 6;
  return c >= 'A' && c <= 'Z' ? 3 : 1;
}

}  // namespace

const PatternSampler::Distribution& PatternSampler::distribution_of(const Pattern& pattern) {
  if (const auto known = distributions_.find(&pattern); known != distributions_.end())
    return known->second;
  Distribution result;
  if (pattern.kind == Pattern::Kind::set) {
    for (char32_t c = ' '; c <= '~'; ++c) {
      if (!contains(pattern.ranges, c)) continue;
      result.pool.insert(result.pool.end(), frequency(c), c);
      ++result.breadth;
    }
    for (const char32_t c : {U'é', U'ü', U'λ', U'中'}) {
      if (result.breadth > 0 && contains(pattern.ranges, c)) result.pool.push_back(c);
    }
    for (const CodePointRange& range : pattern.ranges) {
      if (result.breadth > 0) break;
      for (char32_t c = range.first; c <= range.last && c < range.first + kLetters; ++c) {
        result.pool.push_back(c);
      }
    }
    if (result.breadth == 0) result.breadth = std::min<std::uint64_t>(result.pool.size(), 2);
  } else if (pattern.kind == Pattern::Kind::choice) {
    for (const PatternPtr& part : pattern.parts) {
      result.breadth += result.odds.emplace_back(distribution_of(*part).breadth);
    }
  } else if (!pattern.parts.empty()) {
    result.breadth = distribution_of(*pattern.parts[0]).breadth;
  }
  result.breadth = std::clamp<std::uint64_t>(result.breadth, 1, 128);
  return distributions_[&pattern] = std::move(result);
}

void PatternSampler::append(const Pattern& pattern, std::string& text) {
  if (text.size() > kLongestText) return;
  switch (pattern.kind) {
    case Pattern::Kind::set:
      text += to_utf8(random_.pick(distribution_of(pattern).pool));
      break;
    case Pattern::Kind::sequence:
      for (const PatternPtr& part : pattern.parts) append(*part, text);
      break;
    case Pattern::Kind::choice:
      if (pattern.parts.empty()) break;
      append(*pattern.parts[random_.weighted(distribution_of(pattern).odds)], text);
      break;
    case Pattern::Kind::repeat: {
      // The mean number of extra repeats is 8 in free text, 4 in a name, 1.5 in a number, else 1/3.
      const std::uint64_t breadth = distribution_of(pattern).breadth;
      const std::uint64_t percent = pattern.max == 1      ? 25
                                    : breadth >= 80       ? 89
                                    : breadth >= kLetters ? 80
                                    : breadth >= 8        ? 60
                                                          : 25;
      std::uint32_t count = pattern.min;
      while (count < pattern.max && random_.below(100) < percent) ++count;
      for (; count > 0 && text.size() <= kLongestText; --count) append(*pattern.parts[0], text);
      break;
    }
  }
}

}  // namespace parsebench
