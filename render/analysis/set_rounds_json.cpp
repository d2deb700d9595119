#include "render/analysis/set_rounds_json.hpp"

#include <algorithm>

#include "render/common/grammar_json.hpp"

namespace parsebench {
namespace {

nlohmann::ordered_json addition_json(const Grammar& grammar, const SetRounds& rounds,
                                     const SetAddition& addition) {
  using Json = nlohmann::ordered_json;
  const bool is_start = addition.reason == SetAddition::Reason::start;
  return {{"round", addition.round},
          {"nonterminal", json_name(grammar, addition.set)},
          {"member", addition.member ? Json(json_name(grammar, *addition.member)) : Json()},
          {"production", is_start ? Json() : Json(grammar.productions[addition.production].number)},
          {"why", reason_text(grammar, rounds, addition).plain()}};
}

}  // namespace

void write_rounds_json(std::FILE* file, const Grammar& grammar, const std::vector<SetRounds>& sets,
                       std::size_t limit) {
  const auto is_cut = [limit](const SetRounds& rounds) { return rounds.additions.size() > limit; };
  JsonStream json(file);
  json.open_object({{"truncated", std::any_of(sets.begin(), sets.end(), is_cut)}});
  for (const SetRounds& rounds : sets) {
    json.open_list(rounds.kind == SetRounds::Kind::first ? "first" : "follow");
    for (std::size_t i = 0; i < std::min(limit, rounds.additions.size()); ++i) {
      json.add(addition_json(grammar, rounds, rounds.additions[i]));
    }
    json.close();
  }
  json.close_all();
}

}  // namespace parsebench
