// `antlr4` and its variants: the general top-down form, through the ANTLR tool and its C++ runtime.
#include <fmt/format.h>

#include "engines/peers/antlr4/antlr_recipe.hpp"
#include "engines/peers/antlr4/control.hpp"
#include "engines/peers/antlr4/g4_source.hpp"
#include "engines/peers/antlr4/installation.hpp"
#include "engines/registry.hpp"
#include "engines/shared/codegen/lexer_program.hpp"
#include "system/templates.hpp"
#include "theory/analysis/ambiguity.hpp"
#include "theory/as_written.hpp"
#include "theory/rewrite/top_down_form.hpp"
#include "theory/rewrite/unambiguous.hpp"

namespace parsebench {
namespace {

antlr::Knowledge knowledge_of(const Language& language, const MarkedGrammar& form) {
  const Grammar& grammar = language.grammar;
  if (succeeds([&] { top_down_form(grammar, 1, language.budget); })) return {};
  return {.unambiguous = proven_unambiguous(grammar, language.max_k, language.budget),
          .guards_are_final = !has_guards(form)};
}

void refuse_if_ambiguous(const Language& language) {
  const Grammar& grammar = language.grammar;
  const LrAutomaton lalr = build_lr_automaton(grammar, LrKind::lalr1, language.budget);
  if (const auto found = find_ambiguity(grammar, lalr, language.budget)) {
    throw NotApplicable("ambiguous: `" + as_written(grammar, std::span(found->sentence)) +
                        "` has two derivations, and ANTLR would silently pick one");
  }
}

Recipe recipe(const Language& language) {
  const Grammar& grammar = language.grammar;
  const MarkedGrammar form = general_top_down_form(grammar, language.budget);
  const antlr::Knowledge knowledge = knowledge_of(language, form);
  // Guards may resolve the ambiguity that a search finds, and grammars written for ANTLR are often
  // ambiguous in some corner. In those two cases the driver judges each input.
  if (!knowledge.unambiguous && !has_guards(form) && !grammar.path.ends_with(".g4")) {
    refuse_if_ambiguous(language);
  }
  const Predicates predicates = knowledge.unambiguous ? Predicates::fewest : Predicates::all;
  Recipe recipe =
      antlr_recipe(g4_source(form, language, predicates), g4_token_names(grammar), knowledge);
  if (const Lexer& lexer = *language.lexer; !lexer.is_plain) {
    recipe.files["Modes.g4"] = g4_modes_source(lexer);
    recipe.steps.back().arguments.emplace_back("Modes.g4");
    recipe.files["lexer.hpp"] = fill_template("engines/peers/antlr4/stateful_lexer.hpp.in",
                                              {{"PROGRAM", lexer_program_source(lexer)},
                                               {"ON_BYTES", fmt::format("{}", lexer.on_bytes)}});
  }
  return recipe;
}

}  // namespace

void add_antlr4_engines(Registry& registry) {
  const auto add = [&registry](const char* name, const char* summary, antlr::Setting setting) {
    const bool tuned = setting == antlr::Setting::tuned;
    registry.add(
        generated_engine({.name = name,
                          .summary = summary,
                          .family = EngineInfo::Family::ll,
                          .style = EngineInfo::Style::library,
                          .role = tuned ? EngineInfo::Role::baseline : EngineInfo::Role::variant,
                          .stands_for = tuned ? "" : "antlr4",
                          .by_default = tuned},
                         recipe, antlr_versions, static_cast<int>(setting)));
  };
  add("antlr4", "ANTLR 4 and its C++ runtime: warm, SLL then LL, no tree", antlr::Setting::tuned);
  add("antlr4-default", "ANTLR 4 with its default settings: LL, and a parse tree",
      antlr::Setting::defaults);
  add("antlr4-cold", "ANTLR 4, tuned, with its prediction caches emptied before each input",
      antlr::Setting::cold);
  registry.add(antlr_control_engine());
}

}  // namespace parsebench
