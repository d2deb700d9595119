// Factoring through nonterminals is a subset construction. Each new rule stands for a set of
// strings, its definition, and a set that turns up again gets the same rule, which closes loops.
//
// Alternatives that clash on their first token are expanded until they start alike, and are then
// factored. A rule X that may either end or go on with the token after it absorbs what follows:
// `X β` becomes the rule for the set {γ β : X -> γ}, where the clash is one of first tokens.
#include "theory/rewrite/subset_factoring.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "theory/rewrite/decisions.hpp"
#include "theory/rewrite/left_corners.hpp"
#include "theory/rewrite/left_factoring.hpp"
#include "theory/rewrite/marked_sets.hpp"
#include "theory/support/relation.hpp"

namespace parsebench {
namespace {

constexpr std::string_view kFactoringTask = "factoring the grammar";
constexpr std::size_t kMostRounds = 200;
constexpr std::size_t kFreeGrowth = 3000;  // in elements
constexpr std::size_t kGrowthFactor = 8;

Alternative take_common_suffix(Alternatives& group) {
  for (Alternative& each : group) std::reverse(each.begin(), each.end());
  const Alternative backwards = take_common_prefix(group);
  for (Alternative& each : group) std::reverse(each.begin(), each.end());
  return {backwards.rbegin(), backwards.rend()};
}

// A mark may wait until the terminal after it is read: the order of the output stays the same.
void delay_past(Alternative& alternative, std::size_t from, std::size_t terminal) {
  const auto at = [&](std::size_t position) { return alternative.begin() + position; };
  std::rotate(at(from), at(terminal), at(terminal + 1));
}

class SubsetFactoring {
 public:
  SubsetFactoring(Draft& draft, FactoringGoal goal, Budget& budget)
      : draft_(draft), goal_(goal), budget_(budget), base_count_(draft.rule_count()) {
    for (const NonterminalId id : draft.ids()) {
      definitions_.add(draft.alternatives(id));
      allowance_ += kGrowthFactor * size_of(definitions_[id]);
      if (!draft.marked().rules[id].is_guard()) known_.emplace(sorted(definitions_[id]), id);
    }
    heights_ = LeftCorners(draft.marked()).heights();
  }

  bool run() {
    for (std::size_t round = 0; round < kMostRounds && !hopeless_; ++round) {
      sets_.emplace(draft_.marked(), draft_.source().terminals.size(), budget_);
      const std::vector<NonterminalId> undecided = undecided_rules();
      bool changed = false;
      for (const NonterminalId id : undecided) changed |= !hopeless_ && separate_alternatives(id);
      if (!changed && goal_.absorb) changed = absorb_followers(undecided);
      if (!changed && !hopeless_) {
        inline_single_alternatives();
        return undecided.empty() || !goal_.absorb;
      }
    }
    return false;
  }

 private:
  static Alternatives sorted(Alternatives alternatives) {
    std::sort(alternatives.begin(), alternatives.end());
    return alternatives;
  }

  void grow(std::size_t size) {
    budget_.spend(4 * size, kFactoringTask);
    hopeless_ |= size > allowance_;
    allowance_ -= std::min(size, allowance_);
  }

  std::vector<NonterminalId> undecided_rules() {
    Decider decider(draft_.marked(), *sets_, goal_.k, budget_);
    std::vector<NonterminalId> undecided;
    Decision decision;
    for (const NonterminalId id : sets_->rules()) {
      if (draft_.alternatives(id).size() > 1 && decider.decide(id, decision)) {
        undecided.push_back(id);
      }
    }
    return undecided;
  }

  // Simplifying may make guards, which the tables by rule must cover too.
  Alternatives simplified(Alternatives alternatives) {
    alternatives = draft_.simplified(std::move(alternatives));
    register_new_rules();
    return alternatives;
  }

  void register_new_rules() {
    while (definitions_.size() < draft_.rule_count()) {
      const MarkedRule& rule = draft_.marked().rules[NonterminalId(definitions_.size())];
      std::size_t height = 0;
      for (const Alternative& alternative : rule.alternatives) {
        if (const auto leader = leading_rule(alternative)) {
          height = std::max(height, heights_[*leader] + 1);
        }
      }
      definitions_.add(rule.alternatives);
      heights_.add(height);
      sets_->add_rule(rule);
    }
  }

  NonterminalId rule_for(const Alternatives& definition, NonterminalId parent) {
    const auto [found, is_new] = known_.try_emplace(sorted(definition));
    if (is_new) {
      found->second = draft_.add_rule(parent);
      draft_.alternatives(found->second) = definition;
      register_new_rules();
      grow(size_of(definition));
      made_.push_back(found->second);
    }
    return found->second;
  }

  std::optional<NonterminalId> leading_rule(const Alternative& alternative) const {
    const std::size_t position = draft_.first_symbol(alternative);
    if (position == alternative.size() || alternative[position].is_terminal()) return std::nullopt;
    return alternative[position].nonterminal();
  }

  // Groups the alternatives that are linked by a common first token, or by both being empty.
  std::vector<Alternatives> clashing_groups(Alternatives alternatives) {
    constexpr std::uint32_t kNobody = UINT32_MAX;
    std::vector<std::uint32_t> starts_with(draft_.source().terminals.size(), kNobody);
    std::vector<std::uint32_t> ends_before = starts_with;
    Relation linked(alternatives.size());
    const auto claim = [&](std::uint32_t i, const TerminalSet& tokens, auto& owners) {
      const std::vector<TerminalId> members = tokens.members();
      budget_.spend(1 + members.size() / 16, kFactoringTask);
      for (const TerminalId token : members) {
        const std::uint32_t other = std::exchange(owners[token.value], i);
        if (other == kNobody || (!linked[other].empty() && linked[other].back() == i)) continue;
        linked[other].push_back(i);
        linked[i].push_back(other);
      }
    };
    for (std::uint32_t i = 0; i < alternatives.size(); ++i) {
      const Opening opening = sets_->of(alternatives[i]);
      claim(i, opening.first, starts_with);
      claim(i, opening.empty_before, ends_before);
    }
    std::vector<std::vector<std::uint32_t>> groups = strong_components(linked);
    for (std::vector<std::uint32_t>& group : groups) std::sort(group.begin(), group.end());
    std::sort(groups.begin(), groups.end());
    std::vector<Alternatives> result;
    for (const std::vector<std::uint32_t>& group : groups) {
      Alternatives& members = result.emplace_back();
      for (const std::size_t i : group) members.push_back(std::move(alternatives[i]));
    }
    return result;
  }

  // Whether all have the same first symbol, with the same marks before it.
  bool start_alike(const Alternatives& group) const {
    const Alternative& model = group.front();
    const std::size_t length = draft_.first_symbol(model) + 1;
    return std::all_of(group.begin(), group.end(), [&](const Alternative& other) {
      return other.size() >= length &&
             std::equal(other.begin(), other.begin() + length, model.begin());
    });
  }

  // The leading rule that none of the others can start with, if there is any leading rule.
  std::optional<NonterminalId> highest_leader(const Alternatives& group) const {
    std::optional<NonterminalId> highest;
    for (const Alternative& alternative : group) {
      const std::optional<NonterminalId> leader = leading_rule(alternative);
      if (leader && (!highest || heights_[*leader] > heights_[*highest])) highest = leader;
    }
    return highest;
  }

  Alternatives expanded(const Alternatives& group, NonterminalId leader) {
    Alternatives result;
    for (const Alternative& alternative : group) {
      if (leading_rule(alternative) != leader) {
        result.push_back(alternative);
        continue;
      }
      grow(definitions_[leader].size());
      for (Alternative& each :
           substituted(alternative, draft_.first_symbol(alternative), definitions_[leader])) {
        result.push_back(std::move(each));
      }
    }
    budget_.spend(8 * size_of(result), kFactoringTask);
    return simplified(std::move(result));
  }

  // Gives the rule alternatives with distinct first tokens. Returns whether it had to change.
  bool separate_alternatives(NonterminalId rule) {
    made_ = {rule};
    std::vector<Alternatives> work = clashing_groups(draft_.alternatives(rule));
    if (work.size() == draft_.alternatives(rule).size()) return false;
    std::reverse(work.begin(), work.end());
    Alternatives result;
    std::string expansions;
    while (!work.empty() && !hopeless_) {
      Alternatives group = std::move(work.back());
      work.pop_back();
      if (group.size() == 1) {
        result.push_back(std::move(group.front()));
      } else if (const auto leader = highest_leader(group); leader && !start_alike(group)) {
        expansions += (expansions.empty() ? "substitute " : ", ") + draft_.name(*leader);
        std::vector<Alternatives> parts = clashing_groups(expanded(group, *leader));
        work.insert(work.end(), parts.rbegin(), parts.rend());
      } else {
        result.push_back(factored(std::move(group), rule));
      }
    }
    if (hopeless_) return false;
    draft_.alternatives(rule) = std::move(result);
    draft_.note((expansions.empty() ? "factor " : expansions + " and factor ") + draft_.name(rule),
                made_);
    return true;
  }

  // The group starts alike, or with one terminal, or else it holds only marks: an ambiguity.
  Alternative factored(Alternatives group, NonterminalId parent) {
    if (!start_alike(group)) {
      for (Alternative& alternative : group) {
        const std::size_t position = draft_.first_symbol(alternative);
        hopeless_ |= position == alternative.size();
        if (hopeless_) return {};
        delay_past(alternative, 0, position);
      }
    }
    Alternative prefix = take_common_prefix(group);
    // Groups that differ only in their common ending can share a rule.
    const Alternative suffix = take_common_suffix(group);
    prefix.push_back(Element::of(rule_for(group, parent)));
    return joined(prefix, suffix);
  }

  // The tokens on which an alternative has just decided not to end, as `elements` are passed.
  void pass(Element element, TerminalSet& open) const {
    if (element.is_terminal()) open = sets_->no_tokens();
    if (!element.is_nonterminal()) return;
    open = open.intersection(sets_->of(element.nonterminal()).empty_before);
    open.unite(open_[element.nonterminal()]);
  }

  // For each rule, the tokens on which it may both end and go on, by an undecided rule at its end.
  void find_open_ends(const std::vector<NonterminalId>& undecided) {
    open_.assign(draft_.rule_count(), sets_->no_tokens());
    for (const NonterminalId id : undecided) {
      const Opening& opening = sets_->of(id);
      open_[id] = opening.first.intersection(opening.empty_before);
    }
    for (bool changed = true; changed;) {
      changed = false;
      for (auto id = sets_->rules().rbegin(); id != sets_->rules().rend(); ++id) {
        budget_.spend(size_of(draft_.alternatives(*id)), kFactoringTask);
        for (const Alternative& alternative : draft_.alternatives(*id)) {
          TerminalSet open = sets_->no_tokens();
          for (const Element element : alternative) pass(element, open);
          changed |= open_[*id].unite(open);
        }
      }
    }
  }

  // The positions of an open-ended rule and of the nearest symbol after it that it clashes with.
  std::optional<std::pair<std::size_t, std::size_t>> find_clash(const Alternative& elements) const {
    for (std::size_t from = elements.size(); from-- > 0;) {
      if (!elements[from].is_nonterminal()) continue;
      TerminalSet open = open_[elements[from].nonterminal()];
      for (std::size_t to = from + 1; to < elements.size() && !open.empty(); ++to) {
        const Opening next = sets_->of({&elements[to], 1});
        if (overlap(open, next.first)) return std::pair(from, to);
        open = open.intersection(next.empty_before);
      }
    }
    return std::nullopt;
  }

  // Absorbs no more than it must: with X -> a X Y, the rule for `X Y` then recurs in itself.
  bool absorb_followers(const std::vector<NonterminalId>& undecided) {
    if (undecided.empty() || hopeless_) return false;
    find_open_ends(undecided);
    bool changed = false;
    for (const NonterminalId id : sets_->rules()) {
      for (std::size_t i = 0; i < draft_.alternatives(id).size() && !hopeless_; ++i) {
        Alternative alternative = draft_.alternatives(id)[i];
        const auto clash = find_clash(alternative);
        if (!clash) continue;
        auto [from, to] = *clash;
        const auto at = [&](std::size_t position) { return alternative.begin() + position; };
        if (alternative[to].is_terminal() &&
            std::all_of(at(from + 1), at(to), [](Element e) { return e.is_mark(); })) {
          delay_past(alternative, from + 1, to);
          to = from + 1;
        }
        const Alternative part(at(from), at(to + 1));
        const NonterminalId open = part.front().nonterminal();
        made_ = {id};
        *at(from) =
            Element::of(rule_for(simplified(substituted(part, 0, definitions_[open])), open));
        alternative.erase(at(from + 1), at(to + 1));
        draft_.alternatives(id)[i] = std::move(alternative);
        draft_.note("make one rule of `" + show(part, draft_.marked(), draft_.source()) + "` in " +
                        draft_.name(id),
                    made_);
        changed = true;
      }
    }
    return changed;
  }

  // A new rule with one alternative decides nothing. Where it is used once, it goes.
  void inline_single_alternatives() {
    IndexVector<NonterminalId, std::size_t> uses(draft_.rule_count());
    for (const NonterminalId id : sets_->rules()) {
      for (const Alternative& alternative : draft_.alternatives(id)) {
        for (const Element element : alternative) {
          if (element.is_nonterminal()) ++uses[element.nonterminal()];
        }
      }
    }
    for (const NonterminalId id : sets_->rules()) {
      bool changed = false;
      for (Alternative& alternative : draft_.alternatives(id)) {
        for (std::size_t i = 0; i < alternative.size();) {
          const Element element = alternative[i];
          const NonterminalId used = element.nonterminal();
          if (!element.is_nonterminal() || used.value < base_count_ || used == id ||
              draft_.is_silent(element) || uses[used] != 1 ||
              draft_.alternatives(used).size() != 1) {
            ++i;
            continue;
          }
          alternative = substituted(alternative, i, draft_.alternatives(used)).front();
          draft_.alternatives(used).clear();
          changed = true;
        }
      }
      if (!changed) continue;
      draft_.note("substitute the new rules that have one alternative in " + draft_.name(id), {id});
    }
  }

  Draft& draft_;
  FactoringGoal goal_;
  Budget& budget_;
  std::size_t base_count_;
  std::size_t allowance_ = kFreeGrowth;
  bool hopeless_ = false;
  std::optional<MarkedSets> sets_;
  IndexVector<NonterminalId, Alternatives> definitions_;  // expansion always starts from these
  IndexVector<NonterminalId, std::size_t> heights_;
  IndexVector<NonterminalId, TerminalSet> open_;
  std::map<Alternatives, NonterminalId> known_;
  std::vector<NonterminalId> made_;  // the rules that the current step touches
};

}  // namespace

bool factor_until_deterministic(Draft& draft, FactoringGoal goal, Budget& budget) {
  return SubsetFactoring(draft, goal, budget).run();
}

}  // namespace parsebench
