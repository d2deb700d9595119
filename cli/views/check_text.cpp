#include "cli/views/check_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "engines/registry.hpp"
#include "render/formats/table.hpp"

namespace parsebench {
namespace {

std::string headline(const Input& input, const Agreement& agreement) {
  if (agreement.kind == Agreement::Kind::disagree) return agreement.disagreement;
  if (agreement.common == nullptr)
    return input.path() + ": not checked: no engine came to a verdict";
  if (agreement.common->status == Status::accepted) {
    return fmt::format("{}: accepted, with {} reductions", input.path(),
                       agreement.common->reductions.size());
  }
  const std::size_t offset = agreement.common->error_offset;
  return (offset == Outcome::kUnknown ? input.path() : input.place(offset)) + ": rejected";
}

void print_inputs(const CrossCheck& check) {
  const Verdicts& verdicts = check.verdicts();
  for (std::size_t i = 0; i < check.documents().size(); ++i) {
    std::string lines = headline(check.documents()[i].input, check.agreement(i));
    for (const std::string& line : check.agreement(i).notes) lines += "\n  " + line;
    for (std::size_t n = 0; n < verdicts.tested_engines.size(); ++n) {
      const Answer& answer = verdicts.answers[i][n];
      if (answer.is_verdict() || !verdicts.built[n]) continue;
      lines += fmt::format("\n  {} (on {}): {}: {}", verdicts.tested_engines[n].info().name,
                           verdicts.tested_engines[n].workload.name, name_of(answer.status),
                           answer.reason);
    }
    fmt::print("{}", printable_lines(lines));
  }
}

void print_engines(const CrossCheck& check) {
  Table table{{{"engine"}, {"answers"}}};
  std::size_t voters = 0;
  for (const Engine* engine : check.engines()) {
    std::map<Status, std::size_t> counts;
    for (std::size_t i = 0; i < check.documents().size(); ++i)
      ++counts[check.answer(i, engine).status];
    Text answers;
    for (const auto& [status, count] : counts)
      answers.join(fmt::format("{} {}", count, name_of(status)), ", ");
    const std::vector<std::size_t> tested_engines = check.indices_of(engine);
    if (std::none_of(tested_engines.begin(), tested_engines.end(),
                     [&](auto n) { return check.verdicts().built[n]; })) {
      const Answer& answer = check.verdicts().answers[0][tested_engines.back()];
      answers = fmt::format("{}: {}", name_of(answer.status),
                            answer.reason.substr(0, answer.reason.find('\n')));
    }
    const bool votes = counts.contains(Status::accepted) || counts.contains(Status::rejected);
    if (votes && engine->info().role != EngineInfo::Role::yardstick) ++voters;
    table.rows.push_back({engine->info().name, answers});
  }
  const std::size_t inputs = check.documents().size();
  fmt::print("\n{}\n", to_terminal(table, wants_colour(stdout)));
  if (const std::size_t count = check.count(Agreement::Kind::disagree); count > 0) {
    fmt::print("The engines disagree on {} of {} inputs.\n", count, inputs);
  } else if (voters > 1) {
    fmt::print("{} engines agree on {} of {} inputs.\n", voters,
               check.count(Agreement::Kind::agree), inputs);
  } else if (voters == 1) {
    fmt::print("Only one engine came to a verdict, so there is nothing to compare.\n");
  }
}

}  // namespace

void print_check(const CrossCheck& check) {
  print_inputs(check);
  print_engines(check);
}

}  // namespace parsebench
