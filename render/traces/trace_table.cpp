#include "render/traces/trace_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/registry.hpp"

namespace parsebench {
namespace {

using Action = Step::Action;

// A row shows this many symbols of the stack's top, of the input ahead, and of any other list.
constexpr std::size_t kStackShown = 24;
constexpr std::size_t kInputShown = 20;
constexpr std::size_t kListShown = 8;

// Joins the words, in reverse order if the parser reads from the right.
Text line_of(std::vector<Text> words, const Trace& trace) {
  if (trace.from_right) std::reverse(words.begin(), words.end());
  Text line;
  for (const Text& word : words) line.join(word);
  return line;
}

template <class Show>
Text stack_text(const Trace& trace, const Trace::Move& move, const Text& bottom, Show show) {
  const std::vector<const Trace::Node*> stack = trace.stack(move, kStackShown + 1);
  std::vector<Text> words{stack.size() > kStackShown ? "…" : bottom};
  for (std::size_t i = std::min(stack.size(), kStackShown); i-- > 0;)
    words.push_back(show(*stack[i]));
  return line_of(std::move(words), trace);
}

Text input_text(const Trace& trace, const Trace::Move& move) {
  const std::size_t left = trace.sentence->tokens().size() - move.consumed;
  std::vector<Text> words;
  for (std::size_t i = 0; i < std::min(left, kInputShown); ++i) {
    words.push_back(trace.token_text(move.consumed + i));
  }
  words.push_back(left > kInputShown ? "…" : symbol_text(trace.grammar, kEndOfInput));
  return line_of(std::move(words), trace);
}

Text error_text(const Trace& trace, const Trace::Move& move) {
  const std::span<const Token> tokens = trace.sentence->tokens();
  const Text error("error", Style::alert);
  if (move.consumed < tokens.size() &&
      tokens[trace.token_index(move.consumed)] >= trace.grammar.terminals.size()) {
    return error + ": no token matches " + trace.token_text(move.consumed);
  }
  const std::vector<Symbol> expected = trace.expected(move);
  Text list;
  for (std::size_t i = 0; i < std::min(expected.size(), kListShown); ++i) {
    list.join(symbol_text(trace.grammar, expected[i]), i + 1 == expected.size() ? " or " : " ");
  }
  if (expected.size() > kListShown) list += " …";
  return list.empty() ? error : error + ": expected " + list;
}

Text output_text(const Trace::Move& move) {
  Text text;
  for (std::size_t i = 0; i < std::min(move.output.size(), kListShown); ++i) {
    text.join(std::to_string(move.output[i]));
  }
  return move.output.size() > kListShown ? text + " …" : text;
}

// For a parser that reads from the right, the columns are mirrored too.
Table steps_table(const Trace& trace) {
  const Align stack_side = trace.from_right ? Align::right : Align::left;
  const auto arranged = [&trace](auto cells) {
    if (trace.from_right) std::reverse(cells.begin() + 1, cells.end());
    return cells;
  };
  std::vector<Column> columns{{"Step", Align::right}};
  if (!trace.top_down) columns.push_back({"States", stack_side});
  columns.push_back({"Stack", stack_side});
  columns.push_back({"Input", trace.from_right ? Align::left : Align::right});
  Table table{arranged(columns)};
  table.columns.push_back({"Action"});
  if (trace.rewritten) table.columns.push_back({"Output"});

  const auto state = [](const Trace::Node& node) { return Text(std::to_string(node.state)); };
  const auto symbol = [&](const Trace::Node& node) {
    return symbol_text(trace.grammar, node.symbol);
  };
  for (const Trace::Move& move : trace.moves) {
    std::vector<Text> row{std::to_string(table.rows.size() + 1)};
    if (!trace.top_down) row.push_back(stack_text(trace, move, "0", state));
    row.push_back(stack_text(trace, move, symbol_text(trace.grammar, kEndOfInput), symbol));
    row.push_back(input_text(trace, move));
    row = arranged(row);
    row.push_back(action_text(trace, move));
    if (trace.rewritten) row.push_back(output_text(move));
    table.rows.push_back(std::move(row));
  }
  return table;
}

Text marked_text(const Alternative& alternative, const Grammar& grammar) {
  Text text;
  bool has_symbol = false;
  for (const Element element : alternative) {
    if (element.is_mark()) {
      text.join({fmt::format("{{{}}}", element.value), Style::faint});
    } else {
      text.join(symbol_text(grammar, element.is_terminal() ? Symbol(element.terminal())
                                                           : Symbol(element.nonterminal())));
      has_symbol = true;
    }
  }
  return has_symbol ? text : Text("ε").join(text);
}

}  // namespace

Text action_text(const Trace& trace, const Trace::Move& move) {
  const Step& step = move.step;
  const Text name(std::string(name_of(step.action)));
  switch (step.action) {
    case Action::predict:
    case Action::reduce:
      return name + " " + production_text(trace.grammar, step.production);
    case Action::match:
      return name + " " + trace.token_text(move.consumed);
    case Action::shift:
      return name + fmt::format(" {}", step.target);
    case Action::backtrack:
      return name + fmt::format(" to step {}", step.target + 1);
    case Action::accept:
      return name.styled(Style::strong);
    case Action::error:
      break;
  }
  return error_text(trace, move);
}

Table traced_grammar_table(const Trace& trace) {
  Table table = grammar_table(trace.grammar);
  if (!trace.rewritten) return table;
  auto row = table.rows.begin();
  for (const MarkedRule& rule : trace.rewritten->rules) {
    for (const Alternative& alternative : rule.alternatives) {
      Text& text = (*row++)[1] =
          Text(rule.name, Style::nonterminal) + " → " + marked_text(alternative, trace.grammar);
      if (rule.is_guard()) text += ", not before " + terminals_text(trace.grammar, rule.not_before);
    }
  }
  return table;
}

std::vector<Text> trace_notes(const Trace& trace) {
  std::vector<Text> notes;
  const bool cut = trace.moves.size() < trace.step_count;
  if (cut) notes.push_back(cut_note(trace.moves.size(), trace.step_count, "steps"));
  if (trace.outcome.status == Status::limit) {
    notes.emplace_back("The parser gave up at its limit.");
  } else if (cut) {
    notes.emplace_back(fmt::format("In the end the input is {}.", name_of(trace.outcome.status)));
  }
  return notes;
}

Figures trace_figures(const std::vector<Trace>& traces, std::size_t limit) {
  Figures figures;
  for (const Trace& trace : traces) {
    if (trace.rewritten) {
      figures.push_back(grammar_figure(trace.engine + " runs a rewritten grammar",
                                       traced_grammar_table(trace), limit));
      figures.back().notes.emplace_back(
          "At a mark {n}, production n of the original grammar is output.");
    }
    figures.push_back(
        {.title = "Steps of " + trace.engine + (trace.from_right ? ", reading from the right" : ""),
         .table = steps_table(trace),
         .notes = trace_notes(trace),
         .stepwise = true});
  }
  return figures;
}

}  // namespace parsebench
