// Finite sets of words (strings of terminals), as FIRST_k, FOLLOW_k and LR(k) need them.
//
// A set is a trie, and equal subtries are stored once (hash-consing). So equal sets have equal
// handles, operations can be memoized, and millions of words often take a few hundred nodes.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "theory/budget.hpp"
#include "theory/index.hpp"
#include "theory/support/interner.hpp"

namespace parsebench {

using Word = std::vector<TerminalId>;

// A handle; it means something only to the WordSets that made it.
using WordSet = Index<struct WordSetTag>;
inline constexpr WordSet kNoWords{0};    // {}
inline constexpr WordSet kEmptyWord{1};  // {ε}

// Every operation spends the budget, and so may throw LimitError.
class WordSets {
 public:
  // Operations recurse once for each token of a word.
  static constexpr unsigned kMaxLength = 1000;

  // `rest` is the set of words that begin with `terminal`, with that terminal removed.
  struct Branch {
    TerminalId terminal;
    WordSet rest;
  };

  // `task` names the work in the message of a LimitError.
  WordSets(Budget budget, std::string task);

  WordSet single(std::span<const TerminalId> word);
  WordSet single(TerminalId terminal) { return single({&terminal, 1}); }
  WordSet unite(WordSet a, WordSet b);
  WordSet unite(std::span<const WordSet> sets);
  // The words that are in more than one of the sets.
  WordSet overlap(std::span<const WordSet> sets);
  WordSet intersect(WordSet a, WordSet b);
  WordSet subtract(WordSet a, WordSet b);
  // Each word of `a` followed by each word of `b`, cut to its first k tokens.
  WordSet concatenate(WordSet a, WordSet b, unsigned k);
  WordSet truncate(WordSet a, unsigned k) { return concatenate(a, kEmptyWord, k); }

  bool has_empty_word(WordSet set) const { return nodes_[set.value][0] != 0; }
  bool contains(WordSet set, std::span<const TerminalId> word) const;
  std::vector<Branch> branches(WordSet set) const;  // by increasing terminal
  WordSet after(WordSet set, TerminalId terminal) const;
  // Stops counting at 2^63.
  std::uint64_t count(WordSet set) const { return stats_[set].count; }
  // The first `limit` words in dictionary order, by terminal index.
  std::vector<Word> words(WordSet set, std::uint64_t limit = UINT64_MAX);

  // Lets an algorithm that uses these sets charge its own work to the same budget.
  void spend(std::uint64_t steps) { budget_.spend(steps, task_); }
  void start_task(Budget budget, std::string task);

 private:
  enum class Operation : std::uint32_t { unite, intersect, subtract, concatenate };

  struct Stats {
    std::uint64_t count;
    unsigned shortest;
    unsigned longest;
  };

  WordSet make(bool has_empty_word, std::span<const Branch> branches);
  WordSet combine(Operation operation, WordSet a, WordSet b);
  template <class Compute>
  WordSet memoized(Operation operation, WordSet a, WordSet b, unsigned k, Compute compute);
  void list(WordSet set, Word& prefix, std::uint64_t limit, std::vector<Word>& found);

  Budget budget_;
  std::string task_;
  Interner nodes_;  // whether it has ε, then a terminal and a set for each branch
  IndexVector<WordSet, Stats> stats_;
  Interner memo_keys_;
  std::vector<WordSet> memo_results_;
};

}  // namespace parsebench
