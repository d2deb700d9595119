// A marked grammar while it is being rewritten, with the edits that all rewrites share.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "theory/rewrite/fresh_names.hpp"
#include "theory/rewrite/marked_rules.hpp"

namespace parsebench {

struct RewriteStep {
  std::string action;              // `remove the left recursion of E`
  std::vector<std::string> rules;  // the rules that it changed or made, as they then stood
};

class Draft {
 public:
  // `source` gives the terminals, and outlives the draft.
  Draft(const Grammar& source, MarkedGrammar marked);

  const Grammar& source() const { return *source_; }
  const MarkedGrammar& marked() const { return marked_; }
  IndexRange<NonterminalId> ids() const { return marked_.rules.ids(); }
  std::size_t rule_count() const { return marked_.rules.size(); }
  const std::string& name(NonterminalId rule) const { return marked_.rules[rule].name; }
  // The reference lasts until a rule is added.
  std::vector<Alternative>& alternatives(NonterminalId rule) {
    return marked_.rules[rule].alternatives;
  }

  bool is_silent(Element element) const { return marked_.is_silent(element); }
  // The position of the first element from `from` on that is not silent, or else the size.
  std::size_t first_symbol(const Alternative& alternative, std::size_t from = 0) const;

  // An empty rule named after `parent`.
  NonterminalId add_rule(NonterminalId parent);

  // Applies the guards that stand right before a terminal, joins neighbouring guards, and drops
  // alternatives that are repeated or that can never pass.
  std::vector<Alternative> simplified(std::vector<Alternative> alternatives);

  void drop_unproductive();

  // The rules in use, each followed by those made from it. These are named afresh, so that no
  // primes are skipped, and their empty alternative comes last.
  MarkedGrammar finish();

  // Keeps steps from now on.
  void record_steps() { recording_ = true; }
  void note(const std::string& action, const std::vector<NonterminalId>& rules);
  const std::vector<RewriteStep>& steps() const { return steps_; }

 private:
  bool simplify(Alternative& alternative);
  NonterminalId joined_guard(NonterminalId first, NonterminalId second);

  const Grammar* source_;
  MarkedGrammar marked_;
  FreshNames names_;
  IndexVector<NonterminalId, NonterminalId> roots_;  // the first rules that they go back to
  std::map<std::vector<TerminalId>, NonterminalId> guards_;
  bool recording_ = false;
  std::vector<RewriteStep> steps_;
};

}  // namespace parsebench
