// `ll1`: table-driven LL(1), tuned. All the predictions that one token causes are computed in
// advance and made as one move (see transducer.hpp). `lr1` uses the same construction and driver.
#include "engines/ll/ll1/ll_machine.hpp"
#include "engines/registry.hpp"
#include "engines/shared/table/table_parser.hpp"

namespace parsebench {

void add_ll1_engines(Registry& registry) {
  registry.add({.name = "ll1",
                .summary = "table-driven LL(1)",
                .family = EngineInfo::Family::ll,
                .by_default = true,
                .exact_error = true},
               [](const Language& language) {
                 const TopDownForm form = top_down_form(language.grammar, 1, language.budget);
                 return table_parser(language, *ll_machine(form));
               });
}

}  // namespace parsebench
