// LR with states as code. It has no table, and pushes only at the transducer's cut points.
#include "engines/lr/lr1/lr_machine.hpp"
#include "engines/lr/lr_direct/emit_lr_direct.hpp"
#include "engines/registry.hpp"
#include "engines/shared/compile/tools.hpp"
#include "engines/shared/direct/direct_parser.hpp"

namespace parsebench {
namespace {

// More states would save pushes, but spread the branches over more code to predict and to compile.
constexpr WantedStates kWantedStates{.for_chains = 320, .for_contexts = 100};

// LALR(1) gives the least code.
LrTable smallest_table(const Language& language) {
  try {
    return build_lr_table(language.grammar, LrKind::lalr1, language.budget);
  } catch (const NotApplicable&) {
    return build_lr_table(language.grammar, LrKind::lr1, language.budget);
  }
}

std::unique_ptr<Parser> build_lr_direct(const Language& language) {
  const Grammar& grammar = language.grammar;
  LrTable table = smallest_table(language);
  SharedRules shared = share_rules(grammar, table, language.budget);
  const Transducer transducer =
      build_transducer(*lr_machine(grammar, table, std::move(shared)), grammar.terminals.size(),
                       kWantedStates, language.budget);
  const auto write = [&](const InputModel& input) {
    return emit_lr_direct(grammar, table, transducer, input);
  };
  auto parser = compile_direct_parser(
      language, {"lr-direct", "engines/lr/lr_direct/runtime/ascent.hpp", write});
  parser->set_state_count(transducer.on_token.size());
  return parser;
}

}  // namespace

void add_lr_direct_engines(Registry& registry) {
  EngineInfo info{"lr-direct", "generated LR whose states are code", EngineInfo::Family::lr,
                  EngineInfo::Style::code};
  info.by_default = info.exact_error = true;
  registry.add(info, build_lr_direct, compiler_versions);
}

}  // namespace parsebench
