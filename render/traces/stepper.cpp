// The page holds the recorded steps as JSON; its script only draws them.
#include "render/traces/stepper.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "render/automata/parse_tables.hpp"
#include "render/formats/json_output.hpp"
#include "render/traces/trace_table.hpp"
#include "system/templates.hpp"

namespace parsebench {
namespace {

using Json = nlohmann::ordered_json;

// If a table has more rows than this, the page holds only those that the parse consults.
constexpr std::size_t kLargestWholeTable = 100;
constexpr std::size_t kTokensAhead = 40;

Json index_json(std::size_t index) { return index == Trace::kNone ? Json() : Json(index); }

Json strings_of(const std::vector<Text>& texts) {
  Json strings = Json::array();
  for (const Text& text : texts) strings.push_back(to_terminal(text, false));
  return strings;
}

Json rows_json(const Table& table) {
  Json rows = Json::array();
  for (const std::vector<Text>& row : table.rows) rows.push_back(strings_of(row));
  return rows;
}

// Finds the cells that each step consults, and keeps the rows to show.
class Cells {
 public:
  explicit Cells(const Trace& trace) : trace_(trace) {
    for (const std::vector<Symbol>& column : columns_of(trace.grammar, trace.table)) {
      columns_.emplace(column, columns_.size() + 1);
      longest_ = std::max(longest_, column.size());
    }
    if (trace.table.rows.size() > kLargestWholeTable) return;
    for (std::uint32_t row = 0; row < trace.table.rows.size(); ++row) rows_.emplace(row, row);
  }

  // [row, column] pairs; the column is null if the table has none for the input ahead.
  Json consulted_by(const Trace::Move& move) {
    Json cells = Json::array();
    if (!move.step.row || trace_.table.rows.empty()) return cells;
    cells.push_back({place_of(*move.step.row), column_ahead(move)});
    if (move.step.action == Step::Action::reduce) {
      const Production& production = trace_.grammar.productions[move.step.production];
      const std::size_t length = production.rhs.size();
      const std::vector<const Trace::Node*> stack = trace_.stack(move, length + 1);
      const auto column = columns_.find({production.lhs});
      if (column != columns_.end()) {
        cells.push_back(
            {place_of(stack.size() > length ? stack[length]->state : 0), column->second});
      }
    }
    return cells;
  }

  Json table() const {
    if (trace_.table.rows.empty()) return nullptr;
    StepTable kept{std::vector<std::string>(rows_.size()), {}};
    for (const auto& [row, place] : rows_) kept.rows[place] = trace_.table.rows[row];
    // Entries of other rows go past the row limit, so that the whole table's columns still appear.
    for (StepTable::Entry entry : trace_.table.entries) {
      const auto place = rows_.find(entry.row);
      entry.row = place == rows_.end() ? rows_.size() : place->second;
      kept.entries.push_back(std::move(entry));
    }
    const Table table = lay_out(trace_.grammar, kept, PredictionStyle::numbers, rows_.size());
    std::vector<Text> headings;
    for (const Column& column : table.columns) headings.push_back(column.heading);
    return {{"headings", strings_of(headings)}, {"rows", rows_json(table)}};
  }

 private:
  std::size_t place_of(std::uint32_t row) { return rows_.emplace(row, rows_.size()).first->second; }

  // The column of the shortest lookahead that has an entry in this row, or else of the longest.
  Json column_ahead(const Trace::Move& move) const {
    const std::span<const Token> tokens = trace_.sentence->tokens();
    Json found;
    std::vector<Symbol> word;
    for (std::size_t i = move.consumed; word.size() < longest_; ++i) {
      word.emplace_back(i < tokens.size() ? TerminalId(tokens[trace_.token_index(i)])
                                          : kEndOfInput);
      const auto column = columns_.find(word);
      if (column == columns_.end()) continue;
      found = column->second;
      const auto is_here = [&](const StepTable::Entry& entry) {
        return entry.row == move.step.row && entry.column == word;
      };
      if (word.size() < longest_ &&
          std::any_of(trace_.table.entries.begin(), trace_.table.entries.end(), is_here)) {
        break;
      }
    }
    return found;
  }

  const Trace& trace_;
  std::map<std::vector<Symbol>, std::size_t> columns_;
  std::size_t longest_ = 0;
  std::map<std::uint32_t, std::size_t> rows_;  // from a table row to its index on the page
};

Json nodes_json(const Trace& trace) {
  Json nodes = Json::array();
  for (const Trace::Node& node : trace.nodes) {
    nodes.push_back({{"label", to_terminal(symbol_text(trace.grammar, node.symbol), false)},
                     {"terminal", node.symbol.is_terminal()},
                     {"parent", index_json(node.parent)},
                     {"position", node.position},
                     {"born", node.born},
                     {"died", index_json(node.died)},
                     {"state", node.state}});
  }
  return nodes;
}

Json tokens_json(const Trace& trace) {
  std::size_t end = 0;
  for (const Trace::Move& move : trace.moves) end = std::max(end, move.consumed + kTokensAhead);
  std::vector<Text> tokens;
  for (std::size_t i = 0; i < std::min(end, trace.sentence->tokens().size()); ++i) {
    tokens.emplace_back(quote_dollar(trace.sentence->short_lexeme(trace.token_index(i))));
  }
  tokens.emplace_back(end < trace.sentence->tokens().size() ? "…" : "$");
  return strings_of(tokens);
}

Json parser_json(const Trace& trace) {
  Cells cells(trace);
  Json steps = Json::array();
  for (const Trace::Move& move : trace.moves) {
    const Step::Action action = move.step.action;
    const bool has_production = action == Step::Action::predict || action == Step::Action::reduce;
    steps.push_back({{"action", name_of(action)},
                     {"text", to_terminal(action_text(trace, move), false)},
                     {"top", index_json(move.top)},
                     {"consumed", move.consumed},
                     {"node", index_json(move.node)},
                     {"production", has_production ? Json(move.step.production.value) : Json()},
                     {"cells", cells.consulted_by(move)}});
  }
  Json entries = Json::array();
  for (const Trace::Entry& entry : trace.entries) {
    entries.push_back({index_json(entry.below), index_json(entry.node)});
  }
  return {{"engine", printable(trace.engine)},
          {"topDown", trace.top_down},
          {"fromRight", trace.from_right},
          {"rewritten", trace.rewritten.has_value()},
          {"grammar", rows_json(traced_grammar_table(trace))},
          {"tokens", tokens_json(trace)},
          {"nodes", nodes_json(trace)},
          {"entries", std::move(entries)},
          {"steps", std::move(steps)},
          {"table", cells.table()},
          {"notes", strings_of(trace_notes(trace))}};
}

// Within a script element, only `<` can begin something that ends it.
std::string script_safe(const std::string& json) {
  std::string safe;
  for (const char c : json) safe += c == '<' ? "\\u003c" : std::string(1, c);
  return safe;
}

}  // namespace

std::string stepper_page(const std::vector<Trace>& traces) {
  Json parsers = Json::array();
  std::string title;
  for (const Trace& trace : traces) {
    parsers.push_back(parser_json(trace));
    title += (title.empty() ? traces[0].grammar.name + ": " : ", ") + trace.engine;
  }
  return fill_template("render/traces/stepper.html.in",
                       {{"TITLE", xml_escape(title)},
                        {"STYLE", std::string(embedded_file("render/traces/stepper.css.in"))},
                        {"DATA", script_safe(dump_json(parsers))},
                        {"SCRIPT", std::string(embedded_file("render/traces/stepper.js.in"))}});
}

}  // namespace parsebench
