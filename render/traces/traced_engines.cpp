#include "render/traces/traced_engines.hpp"

#include <fmt/format.h>

#include "render/traces/trace_recorder.hpp"

namespace parsebench {
namespace {

// Tuned engines merge steps, so their plain variants are traced instead. Generated code makes the
// moves of a table: recursive descent those of LL(1), or of LL(k) where it looks further ahead.
std::vector<std::string> stand_ins(const Registry& registry, const std::string& name) {
  if (name == "rd") return {"ll1-textbook", "llk"};
  if (name == "lr-direct") return {"lalr1-textbook", "lr1-textbook"};
  for (const Engine* engine : registry.all()) {
    if (engine->info().name == name + "-textbook") return {engine->info().name};
  }
  // Nothing is compiled only to find that it reports no steps.
  if (registry.find(name).info().style != EngineInfo::Style::table && name != "backtrack")
    return {};
  return {name};
}

std::pair<std::string, std::unique_ptr<Parser>> build_stand_in(const Registry& registry,
                                                               const std::string& name,
                                                               const Language& language) {
  const std::vector<std::string> names = stand_ins(registry, name);
  for (const std::string& candidate : names) {
    try {
      const std::string shown = candidate.substr(0, candidate.find("-textbook"));
      return {shown == name || candidate == name ? name : fmt::format("{} (as {})", name, shown),
              registry.find(candidate).build(language)};
    } catch (const NotApplicable& reason) {
      if (candidate != names.back()) continue;
      throw NotApplicable(name + " cannot take this grammar: " + reason.what());
    }
  }
  return {name, nullptr};
}

Trace record_trace(const Registry& registry, const std::string& name, const Language& language,
                   const LexedText& sentence, std::size_t limit) {
  const auto [shown, parser] = build_stand_in(registry, name, language);
  auto* stepping = dynamic_cast<SteppingParser*>(parser.get());
  if (stepping == nullptr) {
    throw InputError(name + " does not report its steps; these do: " + kTraceableEngines);
  }
  Trace trace = record_steps(*stepping, language.grammar, sentence, limit);
  trace.engine = shown;
  return trace;
}

}  // namespace

std::vector<Trace> record_traces(const Registry& registry, const std::vector<std::string>& names,
                                 const Language& language, const LexedText& sentence,
                                 std::size_t limit) {
  std::vector<Trace> traces;
  for (const std::string& name : names.empty() ? std::vector<std::string>{"ll1", "lr1"} : names) {
    try {
      traces.push_back(record_trace(registry, name, language, sentence, limit));
    } catch (const NotApplicable&) {
      if (!names.empty()) throw;
    }
  }
  if (traces.empty())
    traces.push_back(record_trace(registry, "backtrack", language, sentence, limit));
  return traces;
}

}  // namespace parsebench
