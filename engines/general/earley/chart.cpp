#include "engines/general/earley/chart.hpp"

#include <algorithm>

namespace parsebench::earley {

Outcome Chart::parse(std::span<const Token> tokens, Reduction* out) {
  if (tokens.size() >= kMostItems) return Outcome::limit();
  start(tokens.size());
  const std::uint64_t most_attempts = kBaseAttempts + kAttemptsPerToken * tokens.size();
  std::vector<std::uint32_t> scanning;  // the items of the previous set that scan its token
  for (set_ = 0;; ++set_) {
    next_token_ = set_ < tokens.size() ? TerminalId(tokens[set_]) : kEndOfInput;
    if (next_token_.value >= rules_.terminal_count) return Outcome::reject(set_);
    std::uint32_t item = items_.size();
    if (set_ == 0) add(DottedRules::kStart, 0, kNone);
    for (const std::uint32_t read : scanning) add(items_[read].dot + 1, items_[read].origin, read);
    scanning.clear();
    for (; item < items_.size(); ++item) {
      const Dot& dot = rules_.dots[items_[item].dot];
      // The lookahead test has already checked that this terminal is the next token.
      if (dot.next == Dot::Next::terminal) scanning.push_back(item);
      if (dot.next == Dot::Next::nonterminal) predict(item, dot.awaited);
      if (dot.next == Dot::Next::end) complete(item);
      if (items_.size() > kMostItems || attempts_ > most_attempts) return Outcome::limit();
    }
    if (scanning.empty()) return Outcome::reject(set_);
    if (next_token_ == kEndOfInput) return write_derivation(scanning.front(), out);
    finish_set();
  }
}

void Chart::start(std::size_t token_count) {
  attempts_ = 0;
  items_.clear();
  waiting_.clear();
  waiting_starts_.assign(1, 0);
  waiting_starts_.reserve(token_count + 1);
  predictions_.resize(rules_.starts.size());
  for (Prediction& prediction : predictions_) prediction.set = kNone;
  predicted_.clear();
  buckets_.assign(256, {});
  buckets_used_ = 0;
}

// Adds a predicted or scanned item. Neither can arise twice, so there is no test for duplicates.
void Chart::add(std::uint32_t dot, std::uint32_t origin, std::uint32_t previous) {
  ++attempts_;
  if (!rules_.dots[dot].lookahead.contains(next_token_)) return;
  items_.push_back({dot, 0, 0, origin, previous, kNone});
}

void Chart::advance(std::uint32_t waiting_item, std::uint32_t child, bool by_shortcut) {
  ++attempts_;
  const std::uint32_t dot = items_[waiting_item].dot + 1;
  const std::uint32_t origin = items_[waiting_item].origin;
  if (rules_.dots[dot].lookahead.contains(next_token_) && is_new(dot, origin, items_.size())) {
    items_.push_back({dot, 0, by_shortcut ? 1U : 0U, origin, waiting_item, child});
  }
}

Chart::Bucket& Chart::bucket_for(std::uint64_t key) {
  const std::size_t mask = buckets_.size() - 1;
  std::size_t at = (key * 0x9E3779B97F4A7C15 >> 32) & mask;
  while (buckets_[at].set == set_ && buckets_[at].key != key) at = (at + 1) & mask;
  return buckets_[at];
}

// Records `item` under (what, origin), or marks the item already there as ambiguous. `what` is a
// dot position, or for a completed nonterminal a number beyond all dot positions.
bool Chart::is_new(std::uint32_t what, std::uint32_t origin, std::uint32_t item) {
  const std::uint64_t key = std::uint64_t{what} << 32 | origin;
  Bucket& bucket = bucket_for(key);
  if (bucket.set == set_) {
    items_[bucket.item].ambiguous = 1;
    return false;
  }
  bucket = {key, set_, item};
  if (2 * ++buckets_used_ > buckets_.size()) {
    std::vector<Bucket> old(2 * buckets_.size());
    old.swap(buckets_);
    for (const Bucket& each : old) {
      if (each.set == set_) bucket_for(each.key) = each;
    }
  }
  return true;
}

void Chart::predict(std::uint32_t item, NonterminalId awaited) {
  Prediction& prediction = predictions_[awaited];
  if (prediction.set != set_) {
    prediction.set = set_;
    prediction.empty_item = kNone;
    prediction.waiting.clear();
    predicted_.push_back(awaited);
    for (const std::uint32_t dot : rules_.starts[awaited]) add(dot, set_, kNone);
  }
  prediction.waiting.push_back(item);
  if (prediction.empty_item != kNone) advance(item, prediction.empty_item, false);
}

void Chart::complete(std::uint32_t item) {
  const NonterminalId lhs = rules_.dots[items_[item].dot].lhs;
  if (!is_new(rules_.dots.size() + lhs.value, items_[item].origin, item)) return;
  if (items_[item].origin == set_) {
    predictions_[lhs].empty_item = item;
    for (const std::uint32_t waiting : predictions_[lhs].waiting) advance(waiting, item, false);
    return;
  }
  const std::span<Waiting> waiting = waiting_for(item);
  if (Waiting* link = leo_link(waiting)) {
    const std::uint32_t top = top_of_shortcut(*link);
    advance(top, item, top != link->item);
    return;
  }
  for (const Waiting& each : waiting) advance(each.item, item, false);
}

void Chart::finish_set() {
  std::sort(predicted_.begin(), predicted_.end());
  for (const NonterminalId awaited : predicted_) {
    for (const std::uint32_t item : predictions_[awaited].waiting) {
      waiting_.push_back({awaited, item});
    }
  }
  waiting_starts_.push_back(waiting_.size());
  predicted_.clear();
  buckets_used_ = 0;
}

// The items of the origin set of `item` that have the dot before its left side.
std::span<Chart::Waiting> Chart::waiting_for(std::uint32_t item) {
  const std::uint32_t set = items_[item].origin;
  const auto [begin, end] = std::equal_range(
      waiting_.begin() + waiting_starts_[set], waiting_.begin() + waiting_starts_[set + 1],
      Waiting{rules_.dots[items_[item].dot].lhs, 0},
      [](const Waiting& a, const Waiting& b) { return a.awaited < b.awaited; });
  return {begin, end};
}

// Leo's condition: exactly one item waits, and moving its dot completes it. Otherwise null.
Chart::Waiting* Chart::leo_link(std::span<Waiting> waiting) const {
  if (waiting.size() != 1) return nullptr;
  const Dot& after = rules_.dots[items_[waiting.front().item].dot + 1];
  return after.next == Dot::Next::end && !after.guarded ? waiting.data() : nullptr;
}

std::uint32_t Chart::top_of_shortcut(Waiting& link) {
  links_.clear();
  Waiting* above = &link;
  for (; above != nullptr && above->top == kNone; above = leo_link(waiting_for(above->item))) {
    links_.push_back(above);
  }
  const std::uint32_t top = above != nullptr ? above->top : links_.back()->item;
  for (Waiting* each : links_) each->top = top;
  return top;
}

// Walks the tree from the right, which gives the reductions backwards, and then reverses them.
Outcome Chart::write_derivation(std::uint32_t root, Reduction* out) {
  Reduction* end = out;
  const auto write = [&](std::uint32_t dot) {
    const std::vector<Reduction>& output = rules_.dots[dot].output;
    end = std::copy(output.rbegin(), output.rend(), end);
  };
  bool ambiguous = false;
  std::vector<std::uint32_t> stack{root};
  std::vector<std::uint32_t> skipped;
  while (!stack.empty()) {
    const Item item = items_[stack.back()];
    stack.pop_back();
    ambiguous |= item.ambiguous != 0;
    write(item.dot);
    if (item.previous != kNone) stack.push_back(item.previous);
    if (item.by_shortcut != 0) {
      std::uint32_t link = waiting_for(item.child).front().item;
      for (; link != item.previous; link = waiting_for(link).front().item) skipped.push_back(link);
      for (; !skipped.empty(); skipped.pop_back()) {
        write(items_[skipped.back()].dot + 1);
        stack.push_back(skipped.back());
      }
    }
    if (item.child != kNone) stack.push_back(item.child);
  }
  std::reverse(out, end);
  Outcome outcome = Outcome::accept(end - out);
  outcome.ambiguous = ambiguous;
  return outcome;
}

}  // namespace parsebench::earley
