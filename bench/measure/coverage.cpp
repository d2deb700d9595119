#include "bench/measure/coverage.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/registry.hpp"

namespace parsebench {
namespace {

using Indices = std::vector<std::size_t>;

std::string how_many(const Indices& left_out, const CrossCheck& check) {
  if (left_out.size() == 1) return {};
  return fmt::format("; this applies to {} of the {} files", left_out.size(),
                     check.documents().size());
}

Indices with_verdict(const CrossCheck& check, Status verdict, std::vector<std::string>& notes) {
  Indices kept;
  Indices left_out;
  for (std::size_t i = 0; i < check.documents().size(); ++i) {
    const Answer* common = check.agreement(i).common;
    (common != nullptr && common->status != verdict ? left_out : kept).push_back(i);
  }
  if (left_out.empty()) return kept;
  const Answer& answer = *check.agreement(left_out[0]).common;
  const Input& input = check.documents()[left_out[0]].input;
  notes.push_back(fmt::format(
      "{}: {} by the engines, and so not timed{}",
      answer.error_offset == Outcome::kUnknown ? input.path() : input.place(answer.error_offset),
      name_of(answer.status), how_many(left_out, check)));
  return kept.empty() ? left_out : kept;
}

Indices answered_by_all(const CrossCheck& check, const Indices& documents,
                        std::vector<std::string>& notes) {
  const Verdicts& verdicts = check.verdicts();
  Indices deciding;  // the tested engines whose failures leave a document out
  for (std::size_t n = 0; n < verdicts.tested_engines.size(); ++n) {
    const auto answers = [&](std::size_t i) { return verdicts.answers[i][n].is_verdict(); };
    if (verdicts.tested_engines[n].is_ranked() && !verdicts.corpus_failures[n] &&
        std::any_of(documents.begin(), documents.end(), answers))
      deciding.push_back(n);
  }
  Indices kept;
  Indices left_out;
  std::string first_cause;
  for (const std::size_t i : documents) {
    const auto failed = std::find_if(deciding.begin(), deciding.end(), [&](std::size_t n) {
      return !verdicts.answers[i][n].is_verdict();
    });
    (failed == deciding.end() ? kept : left_out).push_back(i);
    if (failed == deciding.end() || left_out.size() > 1) continue;
    const Answer& answer = verdicts.answers[i][*failed];
    first_cause =
        fmt::format("{}: left out for all engines, because {} gave no verdict ({}: {})",
                    check.documents()[i].input.path(), verdicts.tested_engines[*failed].info().name,
                    name_of(answer.status), answer.reason.substr(0, answer.reason.find('\n')));
  }
  if (left_out.empty() || kept.empty()) return documents;
  notes.push_back(first_cause +
                  (left_out.size() == 1
                       ? ""
                       : fmt::format("; {} of the {} files lack some engine's verdict",
                                     left_out.size(), check.documents().size())));
  return kept;
}

}  // namespace

std::vector<std::size_t> documents_to_time(const CrossCheck& check, Status verdict,
                                           std::vector<std::string>& notes) {
  return answered_by_all(check, with_verdict(check, verdict, notes), notes);
}

}  // namespace parsebench
