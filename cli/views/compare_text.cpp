// The text output of `parsebench compare`.
#include <fmt/format.h>

#include <map>

#include "cli/views/answer_text.hpp"
#include "cli/views/results_table.hpp"
#include "render/formats/table.hpp"

namespace parsebench {
namespace {

using Kind = CellChange::Kind;

std::string show(const Cell* cell) {
  if (cell == nullptr) return "-";
  return cell->timed() ? show_time(median(cell->samples_ns)) : std::string(name_of(cell->status));
}

}  // namespace

void print_changes(const Changes& changes, std::uint64_t percent, bool all) {
  Table table{{{"input"},
               {"workload"},
               {"engine"},
               {"A", Align::right},
               {"B", Align::right},
               {"time B/A", Align::right},
               {"change"}}};
  std::map<Kind, std::size_t> counts;
  for (const CellChange& change : changes.cells) {
    ++counts[change.kind];
    const bool has_changed =
        change.kind == Kind::faster || change.kind == Kind::slower || change.kind == Kind::status;
    if (!has_changed && !all) continue;
    table.rows.push_back({change.subject->title(), change.either().workload, change.either().engine,
                          show(change.before), show(change.after),
                          change.time_ratio ? show_ratio(*change.time_ratio) : "",
                          std::string(name_of(change.kind))});
  }
  if (!table.rows.empty()) fmt::print("{}\n", to_terminal(table, wants_colour(stdout)));
  const std::size_t changed = counts[Kind::faster] + counts[Kind::slower] + counts[Kind::status];
  const std::size_t compared = changed + counts[Kind::same];
  if (compared == 0) {
    fmt::print("The files have no cell in common.\n");
  } else if (changed == 0) {
    fmt::print("No change beyond noise and {}% in {} cells.\n", percent, compared);
  } else {
    fmt::print("{} of {} cells changed beyond noise and {}%.\n", changed, compared, percent);
  }
  for (const auto& [kind, what] :
       {std::pair(Kind::other_input, "have another grammar or input under the same name"),
        std::pair(Kind::only_before, "are only in A"),
        std::pair(Kind::only_after, "are only in B")}) {
    if (counts[kind] > 0) fmt::print("{} cells {}.\n", counts[kind], what);
  }
  const RatioAgreement& ratios = changes.ratios;
  if (ratios.pairs == 0) return;
  fmt::print("{} of {} ratios between engines ({}%) agree within {:.0f}%.\n",
             ratios.within_tolerance, ratios.pairs, 100 * ratios.within_tolerance / ratios.pairs,
             100 * RatioAgreement::kTolerance);
  for (const std::string& line : ratios.reversed) fmt::print("Reversed: {}", printable_lines(line));
}

}  // namespace parsebench
