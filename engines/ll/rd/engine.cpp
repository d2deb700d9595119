// `rd`: generates and compiles a recursive descent parser. A nonterminal becomes a function that
// switches on the next token, or on several where it needs a strong LL(k) decision. Tail calls
// become jumps and small functions are inlined (see call_plan.hpp).
#include <fmt/format.h>

#include <algorithm>

#include "engines/ll/rd/call_plan.hpp"
#include "engines/registry.hpp"
#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/compile/tools.hpp"
#include "engines/shared/direct/direct_parser.hpp"
#include "engines/shared/direct/input_model.hpp"
#include "theory/rewrite/top_down_form.hpp"

namespace parsebench {
namespace {

// A placeholder for the generated function's variable `mark`. No production has the number 0.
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
  // Terminals whose alternatives have the same code, except for the value of `mark`.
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
    const auto& forbidden = form_.grammar.rules[rule].not_before;
    return "  switch (c.key) { " + input_.cases({forbidden.begin(), forbidden.end()}) +
           " c.fail(); }\n  return;\n";
  }

  std::string write_rule(NonterminalId rule) {
    const std::vector<Alternative>& alternatives = form_.grammar.rules[rule].alternatives;
    if (form_.grammar.rules[rule].is_guard()) return write_guard(rule);
    if (alternatives.size() == 1) return "  " + write_alternative(alternatives[0], false) + "\n";

    std::string text = "  switch (c.key) {\n";
    std::map<std::string, Case> cases;
    std::set<std::uint32_t> jumped_to;
    for (const Decision::Branch& branch : form_.decisions[rule].branches) {
      if (input_.keys(branch.terminal).empty()) continue;
      if (branch.alternative == Decision::kLookFurther) {
        text += "    " + input_.cases({branch.terminal}) + "\n";
        text += look_further(rule, branch.further, 1, jumped_to);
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
    for (const std::uint32_t index : jumped_to) {
      text += fmt::format("{}_{}:\n  {}\n", name(rule), index,
                          write_alternative(alternatives[index], true));
    }
    return text;
  }

  // An alternative that does not begin with a terminal can be the `default:` case, because a later
  // test still rejects a wrong token. The one with the most terminals is chosen, to save tests.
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
      text += all_equal(c.marks) ? write_alternative(alternatives[c.alternative], true)
                                 : "mark = *" + tables_.add(c.terminals, c.marks) + "; " + code;
      text += "\n";
    }
    const std::string otherwise =
        fallback == nullptr ? "c.fail();"
                            : write_alternative(alternatives[fallback->alternative], false);
    return text + "    default:\n      " + otherwise + "\n";
  }

  std::string look_further(NonterminalId rule, const std::vector<Decision::Branch>& branches,
                           int depth, std::set<std::uint32_t>& jumped_to) const {
    const std::string indent(4 + 2 * depth, ' ');
    std::string text = fmt::format("{}switch (c.peek({})) {{\n", indent, depth);
    for (const Decision::Branch& branch : branches) {
      text += fmt::format("{}case {}: /* {} */", indent, branch.terminal.value,
                          comment_text(grammar_.name_of(branch.terminal)));
      if (branch.alternative == Decision::kLookFurther) {
        text += "\n" + look_further(rule, branch.further, depth + 1, jumped_to);
      } else {
        text += fmt::format(" goto {}_{};\n", name(rule), branch.alternative);
        jumped_to.insert(branch.alternative);
      }
    }
    return text + indent + "default: c.fail();\n" + indent + "}\n";
  }

  // If `decided` is set, the switch has already checked the alternative's first terminal.
  std::string write_alternative(const Alternative& alternative, bool decided) const {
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

std::unique_ptr<Parser> build_rd(const Language& language) {
  const TopDownForm form = top_down_form(language.grammar, language.max_k, language.budget);
  const auto write = [&](const InputModel& input) {
    return RdWriter(language.grammar, form, input).write();
  };
  // A strong LL(k) decision ignores context, so with k > 1 it can notice an error early or late.
  return compile_direct_parser(
      language, {"rd", "engines/shared/direct/runtime/calls.hpp", write, form.k <= 1});
}

}  // namespace

void add_rd_engines(Registry& registry) {
  EngineInfo info{"rd", "generated recursive descent", EngineInfo::Family::ll,
                  EngineInfo::Style::code};
  info.by_default = info.exact_error = true;
  registry.add(info, build_rd, compiler_versions);
}

}  // namespace parsebench
