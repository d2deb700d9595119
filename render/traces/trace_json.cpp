#include "render/traces/trace_json.hpp"

#include <algorithm>

#include "engines/registry.hpp"
#include "render/common/grammar_json.hpp"
#include "render/traces/trace_table.hpp"

namespace parsebench {
namespace {

using Json = nlohmann::ordered_json;
using Action = Step::Action;

// Lists the stack from the bottom up. A stack that is too long loses its bottom end.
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

// The remaining input, in the order in which the parser reads it.
Json input_json(const Trace& trace, const Trace::Move& move) {
  const std::span<const Token> tokens = trace.sentence->tokens();
  const std::size_t end = std::min(tokens.size(), move.consumed + kLongestJsonList);
  Json input = Json::array();
  for (std::size_t i = move.consumed; i < end; ++i) {
    const std::size_t index = trace.token_index(i);
    input.push_back(tokens[index] < trace.grammar.terminals.size()
                        ? json_name(trace.grammar, TerminalId(tokens[index]))
                        : quote_dollar(trace.sentence->short_lexeme(index)));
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
  if (action == Action::error) step["expected"] = json_names(trace.grammar, trace.expected(move));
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

}  // namespace parsebench
