#include "theory/lex/dfa.hpp"

#include <map>

#include "theory/lex/minimize.hpp"
#include "theory/lex/subsets.hpp"

namespace parsebench {
namespace {

// Merges each class of equivalent states into one state, and equal columns into one byte class.
LexerDfa quotient(const LexerDfa& dfa, const std::vector<std::uint32_t>& classes) {
  LexerDfa merged;
  std::vector<std::size_t> representatives;
  for (std::size_t state = 0; state < classes.size(); ++state) {
    if (classes[state] < representatives.size()) continue;
    representatives.push_back(state);
    merged.accepts.push_back(dfa.accepts[state]);
  }
  std::map<std::vector<LexerDfa::State>, std::uint8_t> columns;
  std::vector<std::uint8_t> merged_class;
  for (std::size_t c = 0; c < dfa.class_count; ++c) {
    std::vector<LexerDfa::State> column;
    column.reserve(representatives.size());
    for (const std::size_t state : representatives) {
      column.push_back(classes[dfa.transitions[state * dfa.class_count + c]]);
    }
    merged_class.push_back(columns.try_emplace(std::move(column), columns.size()).first->second);
  }
  for (std::size_t byte = 0; byte < 256; ++byte) {
    merged.byte_class[byte] = merged_class[dfa.byte_class[byte]];
  }
  merged.class_count = columns.size();
  merged.transitions.resize(representatives.size() * columns.size());
  for (const auto& [column, c] : columns) {
    for (std::size_t state = 0; state < representatives.size(); ++state) {
      merged.transitions[state * columns.size() + c] = column[state];
    }
  }
  return merged;
}

}  // namespace

LexerDfa build_lexer_dfa(const Grammar& grammar) {
  LexerDfa dfa = build_subset_dfa(grammar);
  for (std::int32_t& accepted : dfa.accepts) {
    if (accepted == LexerDfa::kNothing) continue;
    const auto terminal = grammar.lex_rules[accepted].terminal;
    accepted = terminal ? static_cast<std::int32_t>(terminal->value) : LexerDfa::kSkip;
  }
  std::vector<std::int32_t> labels = dfa.accepts;
  labels[LexerDfa::kStart] = INT32_MIN;  // a unique label: never merged, so no edge leads to it
  LexerDfa minimal = quotient(dfa, equivalent_states(dfa.transitions, labels));
  minimal.invalid_token = static_cast<Token>(grammar.terminals.size());
  return minimal;
}

}  // namespace parsebench
