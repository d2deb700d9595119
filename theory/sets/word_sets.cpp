#include "theory/sets/word_sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "theory/errors.hpp"

namespace parsebench {
namespace {

constexpr WordSet kNotComputed{UINT32_MAX};
constexpr std::uint64_t kMaxCount = std::uint64_t{1} << 63;

// The cost in steps of an operation that is not yet memoized, plus a little for each branch.
constexpr std::uint64_t kStepsPerNode = 24;

}  // namespace

WordSets::WordSets(Budget budget, std::string task) : budget_(budget), task_(std::move(task)) {
  make(false, {});
  make(true, {});
}

void WordSets::start_task(Budget budget, std::string task) {
  budget_ = budget;
  task_ = std::move(task);
}

WordSet WordSets::make(bool has_empty_word, std::span<const Branch> branches) {
  Stats stats{has_empty_word ? 1U : 0U, has_empty_word ? 0 : kMaxLength, 0};
  std::vector<std::uint32_t> node;
  node.reserve(1 + 2 * branches.size());
  node.push_back(has_empty_word ? 1 : 0);
  for (const Branch branch : branches) {
    if (branch.rest == kNoWords) continue;
    node.push_back(branch.terminal.value);
    node.push_back(branch.rest.value);
    const Stats& rest = stats_[branch.rest];
    stats.count += std::min(rest.count, kMaxCount - stats.count);
    stats.shortest = std::min(stats.shortest, rest.shortest + 1);
    stats.longest = std::max(stats.longest, rest.longest + 1);
  }
  if (stats.longest > kMaxLength) {
    throw LimitError(
        fmt::format("{} needs words of more than {} tokens; --budget cannot raise this limit",
                    task_, kMaxLength));
  }
  const Interner::Entry entry = nodes_.intern(node);
  if (entry.is_new) stats_.push_back(stats);
  return WordSet(entry.index);
}

template <class Compute>
WordSet WordSets::memoized(Operation operation, WordSet a, WordSet b, unsigned k, Compute compute) {
  spend(1);
  const std::array<std::uint32_t, 4> key{static_cast<std::uint32_t>(operation), a.value, b.value,
                                         k};
  const Interner::Entry entry = memo_keys_.intern(key);
  if (entry.is_new) memo_results_.push_back(kNotComputed);
  if (memo_results_[entry.index] == kNotComputed) {
    spend(kStepsPerNode + (nodes_[a.value].size() + nodes_[b.value].size()) / 4);
    const WordSet result = compute();
    memo_results_[entry.index] = result;
  }
  return memo_results_[entry.index];
}

WordSet WordSets::single(std::span<const TerminalId> word) {
  spend(word.size());
  WordSet set = kEmptyWord;
  for (std::size_t i = word.size(); i-- > 0;) set = make(false, {{{word[i], set}}});
  return set;
}

WordSet WordSets::combine(Operation operation, WordSet a, WordSet b) {
  const auto keeps = [operation](bool in_a, bool in_b) {
    if (operation == Operation::unite) return in_a || in_b;
    return in_a && in_b == (operation == Operation::intersect);
  };
  if (a == b) return keeps(true, true) ? a : kNoWords;
  if (a == kNoWords) return keeps(false, true) ? b : kNoWords;
  if (b == kNoWords) return keeps(true, false) ? a : kNoWords;
  return memoized(operation, a, b, 0, [&] {
    const std::vector<Branch> left = branches(a);
    const std::vector<Branch> right = branches(b);
    std::vector<Branch> merged;
    merged.reserve(left.size() + right.size());
    for (auto l = left.begin(), r = right.begin(); l != left.end() || r != right.end();) {
      const bool from_left = r == right.end() || (l != left.end() && l->terminal <= r->terminal);
      const TerminalId terminal = from_left ? l->terminal : r->terminal;
      const WordSet rest_a = from_left ? (l++)->rest : kNoWords;
      const WordSet rest_b = r != right.end() && r->terminal == terminal ? (r++)->rest : kNoWords;
      merged.push_back({terminal, combine(operation, rest_a, rest_b)});
    }
    return make(keeps(has_empty_word(a), has_empty_word(b)), merged);
  });
}

WordSet WordSets::unite(WordSet a, WordSet b) { return combine(Operation::unite, a, b); }
WordSet WordSets::intersect(WordSet a, WordSet b) { return combine(Operation::intersect, a, b); }
WordSet WordSets::subtract(WordSet a, WordSet b) { return combine(Operation::subtract, a, b); }

// Halving keeps a rule with thousands of alternatives from taking quadratic time.
WordSet WordSets::unite(std::span<const WordSet> sets) {
  if (sets.size() < 2) return sets.empty() ? kNoWords : sets[0];
  const WordSet left = unite(sets.first(sets.size() / 2));
  return unite(left, unite(sets.subspan(sets.size() / 2)));
}

WordSet WordSets::overlap(std::span<const WordSet> sets) {
  if (sets.size() < 2) return kNoWords;
  const std::span<const WordSet> left = sets.first(sets.size() / 2);
  const std::span<const WordSet> right = sets.subspan(left.size());
  const std::array<WordSet, 2> halves{unite(left), unite(right)};
  return unite(std::array{overlap(left), overlap(right), intersect(halves[0], halves[1])});
}

WordSet WordSets::concatenate(WordSet a, WordSet b, unsigned k) {
  if (a == kNoWords || b == kNoWords) return kNoWords;
  if (k == 0) return kEmptyWord;
  if (stats_[a].shortest >= k) b = kEmptyWord;
  if (b == kEmptyWord && stats_[a].longest <= k) return a;
  if (a == kEmptyWord) return truncate(b, k);
  return memoized(Operation::concatenate, a, b, k, [&] {
    std::vector<Branch> longer = branches(a);
    for (Branch& branch : longer) branch.rest = concatenate(branch.rest, b, k - 1);
    const WordSet set = make(false, longer);
    return has_empty_word(a) ? unite(set, truncate(b, k)) : set;
  });
}

std::vector<WordSets::Branch> WordSets::branches(WordSet set) const {
  const Interner::Sequence node = nodes_[set.value];
  std::vector<Branch> found(node.size() / 2);
  for (std::size_t i = 0; i < found.size(); ++i) {
    found[i] = {TerminalId(node[2 * i + 1]), WordSet(node[2 * i + 2])};
  }
  return found;
}

WordSet WordSets::after(WordSet set, TerminalId terminal) const {
  const Interner::Sequence node = nodes_[set.value];
  for (std::size_t i = 1; i < node.size(); i += 2) {
    if (node[i] == terminal.value) return WordSet(node[i + 1]);
  }
  return kNoWords;
}

bool WordSets::contains(WordSet set, std::span<const TerminalId> word) const {
  for (const TerminalId terminal : word) set = after(set, terminal);
  return has_empty_word(set);
}

std::vector<Word> WordSets::words(WordSet set, std::uint64_t limit) {
  // The budget is charged in advance, so that a set too large to list is refused at once.
  const std::uint64_t wanted = std::min({count(set), limit, std::uint64_t{1} << 48});
  spend(wanted * (16 + 8 * stats_[set].longest));
  std::vector<Word> found;
  Word prefix;
  list(set, prefix, limit, found);
  return found;
}

void WordSets::list(WordSet set, Word& prefix, std::uint64_t limit, std::vector<Word>& found) {
  if (has_empty_word(set) && found.size() < limit) found.push_back(prefix);
  for (const Branch branch : branches(set)) {
    if (found.size() >= limit) return;
    prefix.push_back(branch.terminal);
    list(branch.rest, prefix, limit, found);
    prefix.pop_back();
  }
}

}  // namespace parsebench
