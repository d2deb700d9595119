#include "engines/shared/direct/input_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/lexer/emit_lexer.hpp"
#include "engines/shared/lexer/emit_scanner.hpp"

namespace parsebench {
namespace {

constexpr unsigned kScanned = 256;  // as in lexer.hpp.in
constexpr std::size_t kMaxNamesInComment = 8;

}  // namespace

InputModel::InputModel(const Grammar& grammar)
    : grammar_(grammar), passes_(grammar.terminals.size(), "++c.in; ") {
  for (const TerminalId terminal : grammar.terminals.ids()) keys_.push_back({terminal.value});
}

InputModel::InputModel(const Grammar& grammar, const LexerPlan& plan)
    : grammar_(grammar), is_text_(true) {
  for (const TerminalId terminal : grammar.terminals.ids()) {
    if (terminal == kEndOfInput || plan.scanned_first[terminal]) {
      keys_.push_back({terminal == kEndOfInput ? 0 : kScanned + terminal.value});
      passes_.emplace_back();
      continue;
    }
    keys_.push_back(members(plan.first_bytes[terminal]));
    passes_.push_back(keys_.back().empty() || plan.is_single_byte(terminal)
                          ? "++c.in; "
                          : "c.pass(lexer::" + scanner_name(grammar, terminal) + "(c.in)); ");
  }
}

std::string InputModel::expect(TerminalId terminal) const {
  return "switch (c.key) { " + cases({terminal}) + " break; default: c.fail(); } ";
}

std::string InputModel::cases(const std::vector<TerminalId>& terminals) const {
  std::vector<unsigned> all;
  std::string names;
  for (std::size_t i = 0; i < terminals.size(); ++i) {
    all.insert(all.end(), keys_[terminals[i]].begin(), keys_[terminals[i]].end());
    if (i < kMaxNamesInComment) names += grammar_.name_of(terminals[i]) + " ";
    if (i == kMaxNamesInComment) names += "... ";
  }
  if (all.empty()) return "";
  std::sort(all.begin(), all.end());
  names.pop_back();
  return case_labels(all, is_text_) + " /* " + comment_text(names) + " */";
}

bool all_equal(const OutputRows& rows) {
  return std::equal(rows.begin() + 1, rows.end(), rows.begin());
}

std::string OutputTables::add(const std::vector<TerminalId>& terminals, const OutputRows& rows) {
  std::map<unsigned, std::vector<Reduction>> by_key;
  for (std::size_t i = 0; i < terminals.size(); ++i) {
    for (const unsigned key : input_.keys(terminals[i])) by_key[key] = rows[i];
  }
  const unsigned first = by_key.begin()->first;
  const unsigned last = by_key.rbegin()->first;
  const std::size_t count = rows.front().size();
  std::string initialiser = fmt::format("[][{}] = {{", count < 3 ? count : (count + 3) / 4 * 4);
  for (unsigned key = first; key <= last; ++key)
    initialiser += fmt::format("{{{}}},", fmt::join(by_key[key], ", "));

  const std::size_t index =
      std::find(initialisers_.begin(), initialisers_.end(), initialiser) - initialisers_.begin();
  if (index == initialisers_.size()) {
    initialisers_.push_back(initialiser);
    definitions_ += fmt::format("constexpr Reduction kOutput{}{}}};\n", index, initialiser);
  }
  return fmt::format("kOutput{}[std::size_t{{c.key}} - {}]", index, first);
}

std::string emit_statement(const std::vector<Reduction>& output) {
  return output.empty() ? "" : fmt::format("c.emit<{}>(); ", fmt::join(output, ", "));
}

}  // namespace parsebench
