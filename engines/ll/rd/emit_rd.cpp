#include "engines/ll/rd/emit_rd.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/ll/rd/call_plan.hpp"
#include "engines/shared/codegen/escape.hpp"

namespace parsebench {
namespace {

// Stands for the value that the function keeps in its variable `mark`. No production has number 0.
const Element kVariable = Element::mark(0);

bool begins_with_terminal(const Alternative& alternative) {
  const auto first = std::find_if_not(alternative.begin(), alternative.end(),
                                      [](Element element) { return element.is_mark(); });
  return first != alternative.end() && first->is_terminal();
}

class RdWriter {
 public:
  RdWriter(const Grammar& grammar, const TopDownForm& form, const InputModel& input)
      : grammar_(grammar), form_(form), input_(input), plan_(form.grammar), tables_(input) {}

  std::string write() {
    std::string declarations;
    std::string functions;
    for (const auto& entry : plan_.parts) {
      declarations += fmt::format("PARSEBENCH_INLINE void {}(Cursor& c);\n", name(entry.first));
      functions += write_function(entry.first);
    }
    return fmt::format("{}{}\n{}PARSEBENCH_INLINE void parse(Cursor& c) {{ call<{}>(c); }}\n",
                       tables_.definitions(), declarations, functions, name(form_.grammar.start));
  }

 private:
  // Terminals whose alternatives have the same code, but for the value of `mark`.
  struct Case {
    std::uint32_t alternative = 0;  // one of them
    std::vector<TerminalId> terminals;
    OutputRows marks;
  };

  std::string name(NonterminalId rule) const {
    return identifier("rule", rule.value, form_.grammar.rules[rule].name);
  }

  std::string write_function(NonterminalId function) {
    function_ = function;
    const std::vector<NonterminalId>& parts = plan_.parts.at(function);
    find_shared_endings(parts);
    std::string text;
    for (const NonterminalId part : parts) {
      text += "// " + comment_text(show(part, form_.grammar, grammar_)) + "\n";
    }
    text += fmt::format("PARSEBENCH_INLINE void {}(Cursor& c) {{\n", name(function));
    text += "  [[maybe_unused]] Reduction mark = 0;\n";
    for (const NonterminalId part : parts) text += name(part) + ":\n" + write_rule(part);
    for (const auto& [ending, label] : endings_) {
      text += label + ":\n  " + statements(ending, ending.size(), false) + "\n";
    }
    return text + "}\n\n";
  }

  void find_shared_endings(const std::vector<NonterminalId>& parts) {
    endings_.clear();
    std::set<Alternative> seen;
    for (const NonterminalId part : parts) {
      for (const Alternative& alternative : form_.grammar.rules[part].alternatives) {
        const Alternative ending = shared_ending(alternative);
        if (ending.empty() || seen.insert(ending).second) continue;
        endings_.try_emplace(ending, fmt::format("ending{}", endings_.size()));
      }
    }
  }

  std::string write_guard(NonterminalId rule) const {
    const auto& barred = form_.grammar.rules[rule].not_before;
    return "  switch (c.key) { " + input_.cases({barred.begin(), barred.end()}) +
           " c.fail(); }\n  return;\n";
  }

  std::string write_rule(NonterminalId rule) {
    const std::vector<Alternative>& alternatives = form_.grammar.rules[rule].alternatives;
    if (form_.grammar.rules[rule].is_guard()) return write_guard(rule);
    if (alternatives.size() == 1) return "  " + whole(alternatives[0], false) + "\n";

    std::string text = "  switch (c.key) {\n";
    std::map<std::string, Case> cases;
    std::set<std::uint32_t> distant;
    for (const Decision::Branch& branch : form_.decisions[rule].branches) {
      if (input_.keys(branch.terminal).empty()) continue;
      if (branch.alternative == Decision::kLookFurther) {
        text += "    " + input_.cases({branch.terminal}) + "\n";
        text += look_further(rule, branch.further, 1, distant);
        continue;
      }
      const Alternative& alternative = alternatives[branch.alternative];
      const std::size_t mark = variable_mark(alternative);
      Case& same = cases[with_variable(alternative, true)];
      same.alternative = branch.alternative;
      same.terminals.push_back(branch.terminal);
      same.marks.push_back(
          {static_cast<Reduction>(mark < alternative.size() ? alternative[mark].value : 0)});
    }
    text += write_cases(alternatives, cases) + "  }\n";
    for (const std::uint32_t index : distant) {
      text += fmt::format("{}_{}:\n  {}\n", name(rule), index, whole(alternatives[index], true));
    }
    return text;
  }

  // An alternative that does not begin with a terminal can take the wrong tokens too: a later test
  // fails on the same token. The one with the most terminals does, which saves the longest test.
  std::string write_cases(const std::vector<Alternative>& alternatives,
                          const std::map<std::string, Case>& cases) {
    const Case* fallback = nullptr;
    for (const auto& [code, c] : cases) {
      if (begins_with_terminal(alternatives[c.alternative]) || !all_equal(c.marks)) continue;
      if (fallback == nullptr || c.terminals.size() > fallback->terminals.size()) fallback = &c;
    }
    std::string text;
    for (const auto& [code, c] : cases) {
      if (&c == fallback) continue;
      text += "    " + input_.cases(c.terminals) + "\n      ";
      text += all_equal(c.marks) ? whole(alternatives[c.alternative], true)
                                 : "mark = *" + tables_.add(c.terminals, c.marks) + "; " + code;
      text += "\n";
    }
    const std::string otherwise =
        fallback == nullptr ? "c.fail();" : whole(alternatives[fallback->alternative], false);
    return text + "    default:\n      " + otherwise + "\n";
  }

  std::string look_further(NonterminalId rule, const std::vector<Decision::Branch>& branches,
                           int depth, std::set<std::uint32_t>& distant) const {
    const std::string indent(4 + 2 * depth, ' ');
    std::string text = fmt::format("{}switch (c.peek({})) {{\n", indent, depth);
    for (const Decision::Branch& branch : branches) {
      text += fmt::format("{}case {}: /* {} */", indent, branch.terminal.value,
                          comment_text(grammar_.name_of(branch.terminal)));
      if (branch.alternative == Decision::kLookFurther) {
        text += "\n" + look_further(rule, branch.further, depth + 1, distant);
      } else {
        text += fmt::format(" goto {}_{};\n", name(rule), branch.alternative);
        distant.insert(branch.alternative);
      }
    }
    return text + indent + "default: c.fail();\n" + indent + "}\n";
  }

  // `decided`: a terminal that begins the alternative is known to come next.
  std::string whole(const Alternative& alternative, bool decided) const {
    if (!endings_.contains(shared_ending(alternative))) {
      return statements(alternative, alternative.size(), decided);
    }
    return fmt::format("mark = {}; {}", alternative[variable_mark(alternative)].value,
                       with_variable(alternative, decided));
  }

  std::string with_variable(Alternative alternative, bool decided) const {
    if (const auto shared = endings_.find(shared_ending(alternative)); shared != endings_.end()) {
      return statements(alternative, alternative.size() - shared->first.size(), decided) + "goto " +
             shared->second + ";";
    }
    const std::size_t mark = variable_mark(alternative);
    if (mark < alternative.size()) alternative[mark] = kVariable;
    return statements(alternative, alternative.size(), decided);
  }

  // The code of the first `count` elements. If that is all of them, it ends in a jump or a return.
  std::string statements(const Alternative& alternative, std::size_t count, bool decided) const {
    std::string text;
    std::vector<Reduction> output;
    for (std::size_t i = 0; i < count; ++i) {
      const Element element = alternative[i];
      if (element.is_mark() && element != kVariable) {
        output.push_back(static_cast<Reduction>(element.value));
        continue;
      }
      text += emit_statement(std::exchange(output, {}));
      if (element == kVariable) {
        text += "c.emit(mark); ";
      } else if (element.is_terminal()) {
        if (!decided) text += input_.expect(element.terminal());
        text += input_.pass(element.terminal()) + "c.look(); ";
      } else if (plan_.is_jump(function_, alternative, i)) {
        return text + "goto " + name(element.nonterminal()) + ";";
      } else if (plan_.inlined.contains({function_, element.nonterminal()})) {
        text += name(element.nonterminal()) + "(c); ";
      } else {
        text += "call<" + name(element.nonterminal()) + ">(c); ";
      }
      decided = false;
    }
    return text + emit_statement(output) + (count == alternative.size() ? "return;" : "");
  }

  const Grammar& grammar_;
  const TopDownForm& form_;
  const InputModel& input_;
  const CallPlan plan_;
  OutputTables tables_;
  NonterminalId function_;                      // the one being written
  std::map<Alternative, std::string> endings_;  // its shared endings, with their labels
};

}  // namespace

std::string emit_rd(const Grammar& grammar, const TopDownForm& form, const InputModel& input) {
  return RdWriter(grammar, form, input).write();
}

}  // namespace parsebench
