// Earley's algorithm, with one token of lookahead and Leo's shortcut for right recursion.
//
// Each item records how it was first derived, and is flagged if it is derived again. These records
// form a tree, even in a cyclic grammar. The input is ambiguous exactly if that tree has a flag.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/general/earley/dotted_rules.hpp"

namespace parsebench::earley {

class Chart {
 public:
  // The parse gives up with `limit` beyond these bounds, which count items and attempts to add one.
  static constexpr std::size_t kMostItems = 60'000'000;
  static constexpr std::uint64_t kBaseAttempts = 500'000'000;
  static constexpr std::uint64_t kAttemptsPerToken = 1'000;

  explicit Chart(const DottedRules& rules) : rules_(rules) {}

  Outcome parse(std::span<const Token> tokens, Reduction* out);

  std::size_t item_count() const { return items_.size(); }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  struct Item {
    std::uint32_t dot : 30;
    std::uint32_t ambiguous : 1;
    std::uint32_t by_shortcut : 1;  // items between `previous` and `child` were skipped
    std::uint32_t origin;
    std::uint32_t previous;  // the item with the dot one place back
    std::uint32_t child;     // the complete item that moved the dot; kNone for a token
  };
  // An item with the dot before the nonterminal `awaited`. Finished sets are sorted by `awaited`.
  struct Waiting {
    NonterminalId awaited;
    std::uint32_t item;
    std::uint32_t top = kNone;  // the waiting item at which Leo's shortcut from here ends
  };
  // For one nonterminal in the current set: the items that wait for it, and its empty derivation.
  struct Prediction {
    std::uint32_t set = kNone;
    std::uint32_t empty_item = kNone;
    std::vector<std::uint32_t> waiting;
  };
  // A slot of the open-addressing hash table that finds duplicate items in the current set.
  struct Bucket {
    std::uint64_t key = 0;
    std::uint32_t set = kNone;
    std::uint32_t item = 0;
  };

  void start(std::size_t token_count);
  void add(std::uint32_t dot, std::uint32_t origin, std::uint32_t previous);
  void advance(std::uint32_t waiting_item, std::uint32_t child, bool by_shortcut);
  bool is_new(std::uint32_t what, std::uint32_t origin, std::uint32_t item);
  Bucket& bucket_for(std::uint64_t key);
  void predict(std::uint32_t item, NonterminalId awaited);
  void complete(std::uint32_t item);
  void finish_set();

  std::span<Waiting> waiting_for(std::uint32_t item);
  Waiting* leo_link(std::span<Waiting> waiting) const;
  std::uint32_t top_of_shortcut(Waiting& link);
  Outcome write_derivation(std::uint32_t root, Reduction* out);

  const DottedRules& rules_;
  std::uint32_t set_ = 0;
  TerminalId next_token_;
  std::uint64_t attempts_ = 0;
  std::vector<Item> items_;
  std::vector<Waiting> waiting_;
  std::vector<std::uint32_t> waiting_starts_;  // by set
  IndexVector<NonterminalId, Prediction> predictions_;
  std::vector<NonterminalId> predicted_;
  std::vector<Bucket> buckets_;
  std::size_t buckets_used_ = 0;
  std::vector<Waiting*> links_;
};

}  // namespace parsebench::earley
