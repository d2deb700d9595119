#include "render/figure_json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engines/registry.hpp"
#include "render/json_output.hpp"
#include "render/parse_tables.hpp"
#include "render/trace_table.hpp"

namespace parsebench {
namespace {

using Json = nlohmann::ordered_json;
using Action = Step::Action;

template <class Symbols>
Json names_of(const Grammar& grammar, const Symbols& symbols) {
  Json names = Json::array();
  for (const Symbol symbol : symbols) names.push_back(json_name(grammar, symbol));
  return names;
}

Json productions_json(const Grammar& grammar) {
  Json list = Json::array();
  for (const Production& production : grammar.productions) {
    list.push_back({{"number", production.number},
                    {"lhs", json_name(grammar, production.lhs)},
                    {"rhs", names_of(grammar, production.rhs)}});
  }
  return list;
}

// Bottom first. A list that is cut loses the end that is far from where the parser works.
void add_stack(const Trace& trace, const Trace::Move& move, Json& step) {
  const std::vector<const Trace::Node*> stack = trace.stack(move, kLongestJsonList);
  const bool whole = stack.size() < kLongestJsonList;
  Json symbols = Json::array({whole ? "$" : "…"});
  Json states = Json::array({whole ? Json(0) : Json()});
  for (auto node = stack.rbegin(); node != stack.rend(); ++node) {
    symbols.push_back(json_name(trace.grammar, (*node)->symbol));
    states.push_back((*node)->state);
  }
  step["stack"] = std::move(symbols);
  if (!trace.top_down) step["states"] = std::move(states);
}

// In the order of reading.
Json input_json(const Trace& trace, const Trace::Move& move) {
  const std::span<const Token> tokens = trace.sentence->tokens();
  const std::size_t end = std::min(tokens.size(), move.consumed + kLongestJsonList);
  Json input = Json::array();
  for (std::size_t i = move.consumed; i < end; ++i) {
    const std::size_t index = trace.token_index(i);
    input.push_back(tokens[index] < trace.grammar.terminals.size()
                        ? json_name(trace.grammar, TerminalId(tokens[index]))
                        : apart_from_end(trace.sentence->short_lexeme(index)));
  }
  input.push_back(end == tokens.size() ? "$" : "…");
  return input;
}

Json step_json(const Trace& trace, const Trace::Move& move) {
  const Action action = move.step.action;
  Json step;
  add_stack(trace, move, step);
  step["input"] = input_json(trace, move);
  step["action"] = name_of(action);
  step["production"] = nullptr;
  if (action == Action::predict || action == Action::reduce) {
    step["production"] = trace.grammar.productions[move.step.production].number;
    step["rule"] = trace.grammar.show(move.step.production);
  }
  if (action == Action::backtrack) step["to_step"] = move.step.target;
  if (action == Action::error) step["expected"] = names_of(trace.grammar, trace.expected(move));
  if (trace.top_down) step["output"] = move.output;
  return step;
}

void write_trace(JsonStream& json, const Trace& trace) {
  Json notes = Json::array();
  for (const Text& note : trace_notes(trace)) notes.push_back(note.plain());
  json.open_object({{"engine", trace.engine},
                    {"status", name_of(trace.outcome.status)},
                    {"from_right", trace.from_right},
                    {"rewritten", trace.rewritten.has_value()},
                    {"grammar", productions_json(trace.grammar)},
                    {"step_count", trace.step_count},
                    {"truncated", trace.moves.size() < trace.step_count},
                    {"notes", std::move(notes)}});
  json.open_list("steps");
  for (const Trace::Move& move : trace.moves) json.add(step_json(trace, move));
  json.close();
  json.close();
}

Json form_json(const Grammar& grammar, const SententialForm& form) {
  Json json{{"symbols", names_of(grammar, form.symbols)}, {"production", nullptr}};
  if (form.production) {
    json["production"] = grammar.productions[*form.production].number;
    json["replaced"] = {form.begin, form.end};
  }
  if (form.omitted_before + form.omitted_after > 0) {
    json["omitted"] = {form.omitted_before, form.omitted_after};
  }
  return json;
}

// A flat list, since readers of JSON limit its depth. The root is the first.
void write_tree(JsonStream& out, const ParseTree& tree, const Grammar& grammar,
                const LexedText* sentence, std::size_t limit) {
  out.open_object({{"truncated", tree.nodes.size() > limit}});
  out.open_list("nodes");
  std::vector<const ParseTree::Node*> listed{&tree.root()};
  for (std::size_t i = 0; i < listed.size(); ++i) {
    const ParseTree::Node& node = *listed[i];
    Json json{{"symbol", json_name(grammar, node.symbol)}};
    if (node.symbol.is_nonterminal()) {
      json["production"] = grammar.productions[node.production].number;
      json["children"] = listed.size() + node.child_count > limit ? Json() : Json::array();
      for (const ParseTree::Node& child : tree.children(node)) {
        if (json["children"].is_null()) break;
        json["children"].push_back(listed.size());
        listed.push_back(&child);
      }
    } else if (sentence != nullptr) {
      json["text"] = sentence->lexeme(node.first_token);
      json["offset"] = sentence->offset(node.first_token);
    }
    out.add(json);
  }
  out.close();
  out.close();
}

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
            {"conflicts", names_of(grammar, shown.conflicts[id])}};
  for (const ItemWithLookahead& entry : shown.items[id]) {
    const bool start = entry.item.production == kStartProduction;
    json["items"].push_back(
        {{"item", show(grammar, entry.item)},
         {"production", start ? 0 : grammar.productions[entry.item.production].number},
         {"dot", entry.item.dot},
         {"kernel", json["items"].size() < shown.automaton.states[id].kernel.size()},
         {"lookahead", names_of(grammar, entry.lookahead.members())}});
  }
  for (const LrTransition& move : shown.transitions(grammar, id)) {
    json["transitions"].push_back(
        {{"symbol", json_name(grammar, move.symbol)}, {"state", move.target.value}});
  }
  return json;
}

Json addition_json(const Grammar& grammar, const SetRounds& rounds, const SetAddition& addition) {
  const bool has_production = addition.reason != SetAddition::Reason::start;
  return {{"round", addition.round},
          {"nonterminal", json_name(grammar, addition.set)},
          {"member", addition.member ? Json(json_name(grammar, *addition.member)) : Json()},
          {"production",
           has_production ? Json(grammar.productions[addition.production].number) : Json()},
          {"why", reason_text(grammar, rounds, addition).plain()}};
}

}  // namespace

void write_traces_json(std::FILE* file, const std::vector<Trace>& traces) {
  JsonStream json(file);
  if (traces.size() > 1) {
    json.open_object(Json::object());
    json.open_list("traces");
  }
  for (const Trace& trace : traces) write_trace(json, trace);
  json.close_all();
}

void write_derivations_json(std::FILE* file, const Grammar& grammar, const ParseTree& tree,
                            const std::vector<Order>& orders, std::size_t limit) {
  JsonStream json(file);
  json.open_object(
      {{"status", name_of(Status::accepted)}, {"truncated", count_steps(tree) > limit}});
  for (const Order& order : orders) {
    json.open_list(std::string(order.name));
    for_each_form(grammar, tree, order, limit, kLongestJsonList,
                  [&](const SententialForm& form) { json.add(form_json(grammar, form)); });
    json.close();
  }
  json.close_all();
}

void write_trees_json(std::FILE* file, const std::vector<ParseTree>& trees, const Grammar& grammar,
                      const LexedText* sentence, std::size_t limit) {
  JsonStream json(file);
  json.open_object({{"status", name_of(trees.empty() ? Status::rejected : Status::accepted)},
                    {"ambiguous", trees.size() > 1}});
  json.open_list("trees");
  for (const ParseTree& tree : trees) write_tree(json, tree, grammar, sentence, limit);
  json.close_all();
}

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
