// The tuned table engines: an LL(1) or LR table, turned into a transducer and run by one driver.
#include "engines/registry.hpp"
#include "engines/table/table_parser.hpp"

namespace parsebench {
namespace {

EngineInfo describe(std::string name, std::string summary, EngineInfo::Family family) {
  EngineInfo info{std::move(name), std::move(summary), family};
  info.exact_error = true;
  return info;
}

BuildParser lr_builder(LrKind kind) {
  return [kind](const Language& language) {
    const LrTable table = build_lr_table(language.grammar, kind, language.budget);
    return table_parser(language, *lr_machine(language.grammar, table));
  };
}

}  // namespace

void add_table_engines(Registry& registry) {
  using Family = EngineInfo::Family;
  EngineInfo ll1 = describe("ll1", "table-driven LL(1)", Family::ll);
  EngineInfo lr1 = describe("lr1", "shift-reduce over canonical LR(1) tables", Family::lr);
  ll1.by_default = lr1.by_default = true;
  registry.add(ll1, [](const Language& language) {
    const TopDownForm form = top_down_form(language.grammar, 1, language.budget);
    return table_parser(language, *ll_machine(form));
  });
  registry.add(lr1, lr_builder(LrKind::lr1));
  registry.add(describe("lalr1", "shift-reduce over LALR(1) tables", Family::lr),
               lr_builder(LrKind::lalr1));
  registry.add(describe("slr1", "shift-reduce over SLR(1) tables", Family::lr),
               lr_builder(LrKind::slr1));
}

}  // namespace parsebench
