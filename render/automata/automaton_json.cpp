#include "render/automata/automaton_json.hpp"

#include <algorithm>

#include "render/automata/parse_tables.hpp"
#include "render/common/grammar_json.hpp"

namespace parsebench {
namespace {

using Json = nlohmann::ordered_json;
using Action = Step::Action;

Json entry_json(const Grammar& grammar, const StepTable::Entry& entry) {
  if (entry.action == Action::shift) {
    return {{"action", entry.column[0].is_terminal() ? "shift" : "goto"}, {"state", entry.value}};
  }
  Json json{{"action", name_of(entry.action)}};
  if (entry.action != Action::accept) {
    json["production"] = grammar.productions[ProductionId(entry.value)].number;
  }
  return json;
}

Json state_json(const Grammar& grammar, const ItemAutomaton& shown, StateId id) {
  Json json{{"items", Json::array()},
            {"transitions", Json::array()},
            {"conflicts", json_names(grammar, shown.conflicts[id])}};
  for (const ItemWithLookahead& entry : shown.items[id]) {
    const bool start = entry.item.production == kStartProduction;
    json["items"].push_back(
        {{"item", show(grammar, entry.item)},
         {"production", start ? 0 : grammar.productions[entry.item.production].number},
         {"dot", entry.item.dot},
         {"kernel", json["items"].size() < shown.automaton.states[id].kernel.size()},
         {"lookahead", json_names(grammar, entry.lookahead.members())}});
  }
  for (const LrTransition& move : shown.transitions(grammar, id)) {
    json["transitions"].push_back(
        {{"symbol", json_name(grammar, move.symbol)}, {"state", move.target.value}});
  }
  return json;
}

}  // namespace

void write_table_json(std::FILE* file, const Grammar& grammar, const StepTable& table,
                      std::size_t limit) {
  std::vector<std::vector<const StepTable::Entry*>> rows(std::min(limit, table.rows.size()));
  for (const StepTable::Entry& entry : table.entries) {
    if (entry.row < rows.size()) rows[entry.row].push_back(&entry);
  }
  JsonStream json(file);
  json.open_object({{"grammar", productions_json(grammar)},
                    {"conflicts", count_conflicting_cells(table)},
                    {"truncated", table.rows.size() > limit}});
  json.open_list("rows");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Json cells = Json::object();
    for (const StepTable::Entry* entry : rows[i]) {
      cells[json_name(grammar, entry->column[0])].push_back(entry_json(grammar, *entry));
    }
    json.add({{"row", table.rows[i]}, {"cells", std::move(cells)}});
  }
  json.close_all();
}

void write_automaton_json(std::FILE* file, const Grammar& grammar, const ItemAutomaton& shown,
                          std::size_t limit) {
  JsonStream json(file);
  json.open_object(
      {{"kind", name_of(shown.automaton.kind)}, {"truncated", shown.items.size() > limit}});
  json.open_list("states");
  for (const StateId id : IndexRange<StateId>(std::min(limit, shown.items.size()))) {
    json.add(state_json(grammar, shown, id));
  }
  json.close_all();
}

}  // namespace parsebench
