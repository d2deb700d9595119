#include "cli/graphviz.hpp"

#include <fmt/format.h>

#include <chrono>

#include "engines/shared/compile/tools.hpp"
#include "theory/errors.hpp"

namespace parsebench {

std::string draw_with_graphviz(const std::string& dot, const std::string& format) {
  constexpr std::chrono::seconds kDrawingTime{60};
  const Tool tool{"dot", "graphviz"};
  ProgramResult result = run_program({tool.path().string(), "-T" + format},
                                     {.input = dot, .time_limit = kDrawingTime});
  if (result.timed_out) {
    throw LimitError(fmt::format(
        "Graphviz did not finish in {} seconds; lower --limit, or take --format dot and run it "
        "yourself",
        kDrawingTime.count()));
  }
  if (!result.succeeded()) throw InputError("Graphviz failed: " + result.errors);
  return std::move(result.output);
}

}  // namespace parsebench
