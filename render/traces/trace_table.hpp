// A trace laid out as textbooks do: stack, remaining input and action, a row for each step.
#pragma once

#include "render/formats/figures.hpp"
#include "render/traces/trace.hpp"

namespace parsebench {

// `predict E → T E'`, `shift 5`, `error: expected id`
Text action_text(const Trace& trace, const Trace::Move& move);

// The productions that the parser runs, with their output marks if it runs a rewritten grammar.
Table traced_grammar_table(const Trace& trace);

// Notes that the trace was cut short, and how the parse ended if the rows do not show it.
std::vector<Text> trace_notes(const Trace& trace);

// For each parser `limit` rows of its rewritten grammar, if it has one, and then its steps.
Figures trace_figures(const std::vector<Trace>& traces, std::size_t limit);

}  // namespace parsebench
