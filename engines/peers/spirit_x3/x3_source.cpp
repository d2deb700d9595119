#include "engines/peers/spirit_x3/x3_source.hpp"

#include <fmt/format.h>

#include "engines/peers/spirit_x3/ordered_choice.hpp"
#include "engines/shared/codegen/escape.hpp"
#include "engines/shared/codegen/join.hpp"
#include "system/templates.hpp"

namespace parsebench {
namespace {

using Pieces = std::vector<std::string>;

// A long choice is split in halves: the compiler's work grows with the square of a chain's length.
std::string choice(std::span<const std::string> pieces, std::string_view separator) {
  constexpr std::size_t kLongestChain = 16;
  if (pieces.size() <= kLongestChain) return join(pieces, separator);
  const std::size_t half = pieces.size() / 2;
  return fmt::format("({}){}({})", choice(pieces.first(half), separator), separator,
                     choice(pieces.subspan(half), separator));
}

class Writer {
 public:
  Writer(const TopDownForm& form, const Grammar& grammar)
      : form_(form), grammar_(grammar), choices_(ordered_choices(form, grammar.terminals.size())) {}

  std::string source() const {
    std::string tokens;
    for (const TerminalId id : grammar_.terminals.ids()) {
      tokens += fmt::format("constexpr unsigned {} = {};  // {}\n", name(id), id.value,
                            comment_text(grammar_.name_of(id)));
    }
    std::string declarations;
    std::string definitions;
    for (const NonterminalId id : form_.grammar.rules.ids()) {
      declarations += fmt::format("constexpr x3::rule<struct {0}_tag> {0}{{\"{0}\"}};\n", name(id));
      definitions +=
          fmt::format("\n// {0}\nconstexpr auto {1}_def =\n    {2};\nBOOST_SPIRIT_DEFINE({1})\n",
                      comment_text(show(id, form_.grammar, grammar_)), name(id), definition(id));
    }
    return fill_template("engines/peers/spirit_x3/parser.cpp.in",
                         {{"NAME", comment_text(grammar_.name)},
                          {"TOKENS", tokens},
                          {"DECLARATIONS", declarations},
                          {"DEFINITIONS", definitions},
                          {"START", name(form_.grammar.start)}});
  }

 private:
  std::string name(TerminalId id) const { return identifier("T", id.value, grammar_.name_of(id)); }
  std::string name(NonterminalId id) const {
    return identifier("r", id.value, form_.grammar.rules[id].name);
  }

  std::string ahead(const std::vector<TerminalId>& tokens) const {
    Pieces names;
    for (const TerminalId token : tokens) names.push_back(name(token));
    return fmt::format("ahead<{}>", join(names, ", "));
  }

  // X3 predicates, which consume nothing, for the lookaheads that select `alternative`.
  Pieces predicates(const std::vector<Decision::Branch>& branches,
                    std::uint32_t alternative) const {
    Pieces found;
    std::vector<TerminalId> at_once;
    for (const Decision::Branch& branch : branches) {
      if (branch.alternative == alternative) at_once.push_back(branch.terminal);
      const Pieces further = predicates(branch.further, alternative);
      if (further.empty()) continue;
      found.push_back(
          fmt::format("&(token<{}> >> ({}))", name(branch.terminal), choice(further, " | ")));
    }
    if (!at_once.empty()) found.insert(found.begin(), ahead(at_once));
    return found;
  }

  std::string sequence(NonterminalId rule, const OrderedAlternative& alternative) const {
    Pieces steps;
    if (alternative.needs_predicate) {
      const Pieces found = predicates(form_.decisions[rule].branches, alternative.index);
      const bool bare = found.size() == 1 && found[0].starts_with("ahead");
      steps.push_back(bare ? found[0] : fmt::format("({})", choice(found, " | ")));
    }
    const std::span<const Element> body = alternative.body;
    for (std::size_t i = 0; i < body.size();) {
      if (body[i].is_terminal()) {
        steps.push_back(fmt::format("token<{}>", name(body[i++].terminal())));
      } else if (body[i].is_nonterminal()) {
        steps.push_back(name(body[i++].nonterminal()));
      } else {
        Pieces numbers;
        while (i < body.size() && body[i].is_mark()) {
          numbers.push_back(std::to_string(body[i++].value));
        }
        if (steps.empty()) steps.emplace_back("x3::eps");
        steps.back() += fmt::format("[reduce<{}>]", join(numbers, ", "));
      }
    }
    if (steps.empty()) return "x3::eps";
    return steps.size() == 1 ? steps[0] : fmt::format("({})", join(steps, " > "));
  }

  std::string definition(NonterminalId id) const {
    const MarkedRule& rule = form_.grammar.rules[id];
    if (rule.is_guard()) return '!' + ahead(rule.not_before);
    if (choices_[id].empty()) return "!x3::eps";
    Pieces repeated;
    Pieces exits;
    for (const OrderedAlternative& alternative : choices_[id]) {
      (alternative.repeats ? repeated : exits).push_back(sequence(id, alternative));
    }
    constexpr std::string_view kOr = "\n    | ";
    if (repeated.empty()) return choice(exits, kOr);
    std::string loop = fmt::format("*({})", choice(repeated, kOr));
    if (exits != Pieces{"x3::eps"}) loop += fmt::format("\n    > ({})", choice(exits, kOr));
    return loop;
  }

  const TopDownForm& form_;
  const Grammar& grammar_;
  IndexVector<NonterminalId, std::vector<OrderedAlternative>> choices_;
};

}  // namespace

std::string x3_source(const TopDownForm& form, const Grammar& grammar) {
  check_rule_count(form.grammar);
  return Writer(form, grammar).source();
}

}  // namespace parsebench
