// A marked grammar while it is being rewritten, with the edits that all rewrites share.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "theory/rewrite/fresh_names.hpp"
#include "theory/rewrite/marked_rules.hpp"

namespace parsebench {

struct RewriteStep {
  std::string action;              // `remove the left recursion of E`
  std::vector<std::string> rules;  // the rules that it changed or added, as text
};

class Draft {
 public:
  // `source` supplies the terminals, and must outlive the draft.
  Draft(const Grammar& source, MarkedGrammar marked);

  const Grammar& source() const { return *source_; }
  const MarkedGrammar& marked() const { return marked_; }
  IndexRange<NonterminalId> ids() const { return marked_.rules.ids(); }
  std::size_t rule_count() const { return marked_.rules.size(); }
  const std::string& name(NonterminalId rule) const { return marked_.rules[rule].name; }
  // Adding a rule invalidates the reference.
  Alternatives& alternatives(NonterminalId rule) { return marked_.rules[rule].alternatives; }

  bool is_mark_or_guard(Element element) const { return marked_.is_mark_or_guard(element); }
  // The position of the first element that is not a mark or a guard, or else the size.
  std::size_t first_symbol(const Alternative& alternative) const;

  // Adds a rule without alternatives, named after `parent`: E' for E.
  NonterminalId add_rule(NonterminalId parent);

  // Evaluates each guard that is directly before a terminal, merges adjacent guards, and drops
  // duplicate alternatives and those whose guard always fails.
  Alternatives simplified(Alternatives alternatives);

  void drop_unproductive() { parsebench::drop_unproductive(marked_); }

  // Returns the reachable rules, each followed by the new rules made from it. New rules are renamed
  // so that no primes are skipped, and their empty alternative comes last.
  MarkedGrammar finish();

  // record_step() does nothing until this is called.
  void start_recording() { recording_ = true; }
  void record_step(const std::string& action, const std::vector<NonterminalId>& rules);
  const std::vector<RewriteStep>& steps() const { return steps_; }

 private:
  bool simplify(Alternative& alternative);
  NonterminalId joined_guard(NonterminalId first, NonterminalId second);

  const Grammar* source_;
  MarkedGrammar marked_;
  FreshNames names_;
  IndexVector<NonterminalId, NonterminalId> roots_;  // the original rule that each was made from
  std::map<std::vector<TerminalId>, NonterminalId> guards_;
  bool recording_ = false;
  std::vector<RewriteStep> steps_;
};

}  // namespace parsebench
