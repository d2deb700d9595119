// Generated recursive descent, with strong LL(k) decisions.
#include "engines/ll/rd/emit_rd.hpp"
#include "engines/registry.hpp"
#include "engines/shared/compile/tools.hpp"
#include "engines/shared/direct/direct_parser.hpp"

namespace parsebench {
namespace {

std::unique_ptr<Parser> build_rd(const Language& language) {
  const TopDownForm form = top_down_form(language.grammar, language.max_k, language.budget);
  const auto write = [&](const InputModel& input) {
    return emit_rd(language.grammar, form, input);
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
