// `packrat`: a rule takes the first alternative that matches (ordered choice). The result of each
// rule at each position is memoised, so the time is linear. A first pass finds the alternatives,
// and a second pass follows them to write the reductions.
#include <algorithm>

#include "engines/registry.hpp"
#include "engines/support/token_parser.hpp"
#include "theory/rewrite/flat_grammar.hpp"
#include "theory/rewrite/ordered_choice.hpp"

namespace parsebench {
namespace {

class PackratParser final : public TokenParser {
 public:
  explicit PackratParser(const Language& language)
      : TokenParser(language),
        form_(ordered_choice_form(language.grammar, language.max_k, language.budget)),
        flat_(form_.grammar) {}

  Outcome parse_tokens(std::span<const Token> tokens, Reduction* out) override {
    if (tokens.size() > kMostResults) return Outcome::limit();
    tokens_ = tokens.data();
    latest_.assign(tokens.size() + 1, kNone);
    results_.clear();
    calls_.clear();
    slot_ = FlatGrammar::kStart;
    position_ = furthest_ = 0;
    while (slot_ != FlatGrammar::kAccept) {
      if (results_.size() > kMostResults) return Outcome::limit();
      if (!step() && !try_next_alternative()) return Outcome::reject(furthest_);
    }
    return Outcome::accept(write_marks(out));
  }

 private:
  using Kind = FlatGrammar::Slot::Kind;
  static constexpr std::uint32_t kNone = UINT32_MAX;
  static constexpr std::size_t kMostResults = 60'000'000;  // beyond this the outcome is `limit`

  // The results at one position form a list, since few of the rules are tried there.
  struct Result {
    std::uint32_t rule;
    std::uint32_t earlier;
    std::uint32_t alternative;
    std::uint32_t end = kNone;  // kNone: the rule failed
  };
  struct Call {
    std::uint32_t result;
    std::uint32_t position;
    std::uint32_t resume;
    std::uint32_t end_alternative;
  };

  const Result* find(std::uint32_t rule, std::uint32_t position) const {
    std::uint32_t at = latest_[position];
    while (at != kNone && results_[at].rule != rule) at = results_[at].earlier;
    return at == kNone ? nullptr : &results_[at];
  }

  bool step() {
    const FlatGrammar::Slot slot = flat_.slots[slot_++];
    switch (slot.kind) {
      case Kind::terminal:
        if (tokens_[position_] != slot.value) return false;
        if (slot_ != FlatGrammar::kAccept) furthest_ = std::max(furthest_, ++position_);
        return true;
      case Kind::nonterminal:
        return call(NonterminalId(slot.value));
      case Kind::mark:
        return true;
      case Kind::end:
        results_[calls_.back().result].end = position_;
        slot_ = calls_.back().resume;
        calls_.pop_back();
        return true;
    }
    return false;
  }

  bool call(NonterminalId rule) {
    if (const Result* known = find(rule.value, position_)) {
      if (known->end == kNone) return false;
      position_ = known->end;
      return true;
    }
    if (form_.grammar.rules[rule].fails_before(TerminalId(tokens_[position_]))) return false;
    std::uint32_t first = flat_.first_alternative(rule);
    std::uint32_t end = flat_.end_alternative(rule);
    if (const std::optional<Decision>& predicate = form_.predicates[rule]) {
      const std::uint32_t chosen = look_ahead(*predicate);
      if (chosen == kNone) return false;
      first += chosen;
      end = first + 1;
    }
    results_.push_back({rule.value, latest_[position_], first});
    latest_[position_] = results_.size() - 1;
    calls_.push_back({latest_[position_], position_, slot_, end});
    slot_ = flat_.alternative_starts[first];
    return true;
  }

  std::uint32_t look_ahead(const Decision& decision) {
    const std::vector<Decision::Branch>* branches = &decision.branches;
    for (std::uint32_t at = position_;; ++at) {
      const TerminalId token(tokens_[at]);
      const auto branch =
          std::partition_point(branches->begin(), branches->end(),
                               [&](const Decision::Branch& each) { return each.terminal < token; });
      if (branch == branches->end() || branch->terminal != token) {
        furthest_ = std::max(furthest_, at);
        return kNone;
      }
      if (branch->alternative != Decision::kLookFurther) return branch->alternative;
      branches = &branch->further;
    }
  }

  // Tries the innermost call's next alternative. If it has none, it fails and its caller is next.
  bool try_next_alternative() {
    for (; !calls_.empty(); calls_.pop_back()) {
      const std::uint32_t next = ++results_[calls_.back().result].alternative;
      if (next == calls_.back().end_alternative) continue;
      position_ = calls_.back().position;
      slot_ = flat_.alternative_starts[next];
      return true;
    }
    return false;
  }

  std::size_t write_marks(Reduction* out) {
    std::size_t written = 0;
    std::uint32_t position = 0;
    resumes_.clear();
    for (std::uint32_t at = FlatGrammar::kStart; at != FlatGrammar::kAccept;) {
      const FlatGrammar::Slot slot = flat_.slots[at++];
      if (slot.kind == Kind::terminal) {
        ++position;
      } else if (slot.kind == Kind::mark) {
        out[written++] = slot.value;
      } else if (slot.kind == Kind::nonterminal) {
        resumes_.push_back(at);
        at = flat_.alternative_starts[find(slot.value, position)->alternative];
      } else {
        at = resumes_.back();
        resumes_.pop_back();
      }
    }
    return written;
  }

  OrderedChoiceForm form_;
  FlatGrammar flat_;
  const Token* tokens_ = nullptr;
  std::uint32_t slot_ = 0;
  std::uint32_t position_ = 0;
  std::uint32_t furthest_ = 0;
  std::vector<std::uint32_t> latest_;  // by position: the head of its list of results
  std::vector<Result> results_;
  std::vector<Call> calls_;
  std::vector<std::uint32_t> resumes_;
};

}  // namespace

void add_packrat_engines(Registry& registry) {
  registry.add({.name = "packrat",
                .summary = "memoised ordered choice, where that provably keeps the language"},
               [](const Language& language) { return std::make_unique<PackratParser>(language); });
}

}  // namespace parsebench
