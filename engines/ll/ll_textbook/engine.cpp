// `ll1-textbook` is the predictive parser without tuning. `rr1` runs it from right to left.
#include "engines/ll/ll_textbook/ll_driver.hpp"
#include "engines/shared/textbook/textbook_parser.hpp"

namespace parsebench {

void add_ll_textbook_engines(Registry& registry) {
  constexpr auto kLl = EngineInfo::Family::ll;
  add_textbook_variant<TextbookLlDriver>(registry, "ll1", kLl, "LL(1)");
  add_mirror_image<TextbookLlDriver>(registry, "rr1", kLl, "LL(1)");
}

}  // namespace parsebench
