#include "bench/results/results_file.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "bench/json.hpp"
#include "bench/statistics/ranking.hpp"
#include "engines/registry.hpp"
#include "system/files.hpp"

namespace parsebench {
namespace {

// Each record's plain fields are listed once, for both Writer and Reader.

void machine_fields(auto& machine, auto field) {
  field("processor", machine.processor);
  field("cores", machine.cores);
  field("memory_bytes", machine.memory_bytes);
  field("system", machine.system);
  field("compiler", machine.compiler);
  field("flags", machine.flags);
  field("commit", machine.commit);
  field("version", machine.version);
  field("libraries", machine.libraries);
}

void settings_fields(auto& settings, auto field) {
  field("rounds", settings.rounds);
  field("min_time_s", settings.min_time_s);
  field("seed", settings.seed);
  field("quick", settings.quick);
  field("tokens", settings.tokens);
  field("workloads", settings.workloads);
  field("k", settings.k);
  field("budget", settings.budget);
}

void engine_fields(auto& engine, auto field) {
  field("name", engine.name);
  field("family", engine.family);
  field("style", engine.style);
  field("role", engine.role);
  field("summary", engine.summary);
  field("stands_for", engine.stands_for);
}

void size_fields(auto& comparison, auto field) {
  field("files", comparison.files);
  field("bytes", comparison.bytes);
  field("tokens", comparison.tokens);
}

void input_fields(auto& comparison, auto field) {
  field("origin", comparison.origin);
  size_fields(comparison, field);
  field("reductions", comparison.reductions);
  field("hash", comparison.hash);
  field("source_hash", comparison.source_hash);
  field("grammar_hash", comparison.grammar_hash);
  field("seed", comparison.seed);
  field("small", comparison.small);
  field("agree", comparison.agree);
  field("disagreement", comparison.disagreement);
  field("notes", comparison.notes);
  field("position", comparison.position);
  field("complete", comparison.complete);
  field("rounds_done", comparison.rounds_done);
  field("machine", comparison.machine);
}

void cell_fields(auto& cell, auto field) {
  field("reason", cell.reason);
  field("samples_ns", cell.samples_ns);
  field("peak_bytes", cell.peak_bytes);
  field("derivation_hash", cell.derivation_hash);
}

void top_fields(auto& results, auto field) {
  field("created", results.created);
  field("complete", results.complete);
  field("shards", results.shards);
  field("shard_count", results.shard_count);
  field("plan_hash", results.plan_hash);
}

struct Writer {
  Json& json;

  void operator()(const char* key, const auto& value) const { json[key] = value; }
  void operator()(const char* key, const std::optional<std::uint64_t>& value) const {
    json[key] = value ? Json(*value) : Json();
  }
};

// A key that is absent or null leaves the default.
struct Reader {
  const Json& json;

  void operator()(const char* key, auto& value) const {
    if (has(key)) reading(key, [&] { read(json.at(key), value); });
  }
  bool has(const char* key) const { return json.contains(key) && !json.at(key).is_null(); }

  static void read(const Json& json, auto& value) { json.get_to(value); }
  static void read(const Json& json, std::optional<std::uint64_t>& value) {
    read(json, value.emplace());
  }
  static void read(const Json& json, std::uint64_t& value) {
    const double number = json.get<double>();
    if (!json.is_number_unsigned() && !(number >= 0 && number < 1e19))
      throw InputError("expected a count");
    json.get_to(value);
  }
  static void read(const Json& json, std::vector<std::uint64_t>& values) {
    for (const Json& item : json) read(item, values.emplace_back());
  }
};

Subject read_subject(const Json& json) {
  Subject subject{json.at("grammar"), json.at("input")};
  Reader{json}("experiment", subject.experiment);
  if (!Reader{json}.has("parameters")) return subject;
  for (const auto& member : json.at("parameters").items()) {
    subject.parameters[member.key()] = json_text(member.value());
  }
  return subject;
}

Json cell_json(const Comparison& comparison, const Cell& cell) {
  Json json = subject_json(comparison.subject);
  json["workload"] = cell.workload;
  json["engine"] = cell.engine;
  json["status"] = name_of(cell.status);
  size_fields(comparison, Writer{json});
  json["median_ns"] = nullptr;
  json["interval_ns"] = nullptr;
  json["noisy"] = cell.timed() && is_noisy(cell.samples_ns);
  if (cell.timed()) {
    const Estimate time = estimate_median(cell.samples_ns);
    json["median_ns"] = time.value;
    json["interval_ns"] = {time.low, time.high};
  }
  cell_fields(cell, Writer{json});
  if (!cell.samples_before_failure_ns.empty())
    json["samples_before_failure_ns"] = cell.samples_before_failure_ns;
  json["metrics"] = Json::object();
  for (const auto& [name, value] : cell.metrics) {
    const bool whole = std::abs(value) < 1e15 && value == std::floor(value);
    json["metrics"][name] = whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
  }
  return json;
}

Cell read_cell(const Json& json) {
  Cell cell{json.at("workload"), json.at("engine")};
  const std::string status = json.at("status");
  while (name_of(cell.status) != status) {
    if (cell.status == Status::crashed) throw InputError("unknown status '" + status + "'");
    cell.status = static_cast<Status>(static_cast<int>(cell.status) + 1);
  }
  cell_fields(cell, Reader{json});
  Reader{json}("samples_before_failure_ns", cell.samples_before_failure_ns);
  Reader{json}("metrics", cell.metrics);
  double only_sample = 0;
  Reader{json}("median_ns", only_sample);
  if (!cell.timed() && only_sample != 0) cell.samples_ns = {only_sample};
  for (const double sample : cell.samples_ns) {
    if (!(sample > 1e-6 && sample < 1e18))
      throw InputError("a time must be a positive number of nanoseconds");
  }
  return cell;
}

Json with_speedup(Json json, const Ranking::Entry& entry) {
  json.update({{"engine", entry.engine},
               {"against", entry.against},
               {"speedup", entry.speedup.value},
               {"low", entry.speedup.low},
               {"high", entry.speedup.high}});
  return json;
}

void add_ratios(const Comparison& comparison, Json& ratios) {
  for (const Cell& cell : comparison.cells) {
    Json place = subject_json(comparison.subject);
    place["workload"] = cell.workload;
    for (const Cell& other : comparison.cells) {
      if (&cell == &other || cell.workload != other.workload || !cell.timed() || !other.timed())
        continue;
      ratios.push_back(with_speedup(place, {cell.engine, other.engine, speedup(cell, other)}));
    }
  }
}

Json ranking_json(const Ranking& ranking) {
  Json json{{"workload", ranking.workload}, {"against", ranking.against}};
  for (const char* key : {"inputs", "engines", "pairs", "left_out"}) json[key] = Json::array();
  for (const Comparison* input : ranking.inputs)
    json["inputs"].push_back(subject_json(input->subject));
  for (const auto& entry : ranking.engines) json["engines"].push_back(with_speedup({}, entry));
  for (const auto& entry : ranking.pairs) json["pairs"].push_back(with_speedup({}, entry));
  for (const auto& [engine, reason] : ranking.left_out) {
    json["left_out"].push_back({{"engine", engine}, {"reason", reason}});
  }
  return json;
}

// A line for each element of a list keeps the file short, and fit for grep and diff.
std::string laid_out(const Json& root) {
  std::string text = "{";
  for (const auto& member : root.items()) {
    text += fmt::format("{}\n \"{}\": ", text.size() > 1 ? "," : "", member.key());
    const Json& value = member.value();
    if (!value.is_array() || value.empty()) {
      text += json_text(value);
      continue;
    }
    for (const Json& item : value)
      text.append(&item == &value[0] ? "[\n  " : ",\n  ").append(json_text(item));
    text += "\n ]";
  }
  return text + "\n}\n";
}

void for_each(const Json& root, const char* key, const std::function<void(const Json&)>& read) {
  if (!Reader{root}.has(key)) return;
  const Json& list = root.at(key);
  if (!list.is_array()) throw InputError(fmt::format("{}: expected a list", key));
  for (std::size_t i = 0; i < list.size(); ++i)
    reading(fmt::format("{}[{}]", key, i), [&] { read(list[i]); });
}

void read_root(const Json& root, Results& results) {
  if (!root.contains("format") || !root.at("format").is_number()) {
    throw InputError("not a parsebench results file: it has no \"format\"");
  }
  if (root.at("format") != Results::kFormat) {
    throw InputError(
        fmt::format("it has format {}, and this version reads format {}{}",
                    json_text(root.at("format")), Results::kFormat,
                    root.at("format") > Results::kFormat ? "; a newer parsebench wrote it" : ""));
  }
  if (!Reader{root}.has("cells"))
    throw InputError("not a parsebench results file: it has no \"cells\"");
  results.complete = true;
  top_fields(results, Reader{root});
  reading("machine",
          [&] { machine_fields(results.machine, Reader{root.value("machine", Json())}); });
  reading("settings",
          [&] { settings_fields(results.settings, Reader{root.value("settings", Json())}); });
  for_each(root, "engines",
           [&](const Json& json) { engine_fields(results.engines.emplace_back(), Reader{json}); });
  for_each(root, "experiments",
           [&](const Json& json) { results.experiments.push_back(json_text(json)); });
  std::map<Subject, std::size_t> indices;
  const auto comparison_of = [&](const Json& json) -> Comparison& {
    const Subject subject = read_subject(json);
    const auto [known, is_new] = indices.emplace(subject, indices.size());
    if (!is_new) return results.comparisons[known->second];
    Comparison& added = results.comparisons.emplace_back(Comparison{subject});
    added.complete = true;
    size_fields(added, Reader{json});
    return added;
  };
  for_each(root, "inputs",
           [&](const Json& json) { input_fields(comparison_of(json), Reader{json}); });
  for_each(root, "cells", [&](const Json& json) {
    const Cell cell = read_cell(json);
    Comparison& comparison = comparison_of(json);
    if (comparison.find(cell.workload, cell.engine) != nullptr)
      throw InputError("an earlier cell has the same identity");
    comparison.cells.push_back(cell);
    if (results.engine(cell.engine) == nullptr) results.engines.push_back({cell.engine});
  });
}

}  // namespace

Json subject_json(const Subject& subject) {
  Json json{{"grammar", subject.grammar}, {"input", subject.input}};
  if (subject.experiment.empty() && subject.parameters.empty()) return json;
  json["experiment"] = subject.experiment;
  json["parameters"] = Json::object();
  for (const auto& [name, value] : subject.parameters)
    json["parameters"][name] = Json::parse(value);
  return json;
}

std::string results_text(const Results& results, WithRatios with_ratios) {
  Json root{{"format", Results::kFormat}};
  top_fields(results, Writer{root});
  root["control_tolerance"] = kControlTolerance;
  machine_fields(results.machine, Writer{root["machine"]});
  settings_fields(results.settings, Writer{root["settings"]});
  for (const std::string& text : results.experiments)
    root["experiments"].push_back(Json::parse(text));
  for (const char* key : {"engines", "inputs", "cells", "ratios", "rankings"})
    root[key] = Json::array();
  for (const EngineRecord& engine : results.engines)
    engine_fields(engine, Writer{root["engines"].emplace_back()});
  for (const Comparison& comparison : results.comparisons) {
    input_fields(comparison, Writer{root["inputs"].emplace_back(subject_json(comparison.subject))});
    for (const Cell& cell : comparison.cells) root["cells"].push_back(cell_json(comparison, cell));
  }
  if (with_ratios == WithRatios::yes && results.experiments.empty()) {
    for (const Comparison& comparison : results.comparisons) add_ratios(comparison, root["ratios"]);
    for (const Ranking& ranking : rankings(results))
      root["rankings"].push_back(ranking_json(ranking));
  }
  return laid_out(root);
}

Results parse_results(std::string_view text, const std::string& path) {
  const Json root = parse_json(text, path);
  Results results;
  reading(path, [&] { read_root(root, results); });
  results.path = path;
  return results;
}

std::filesystem::path results_path(const std::filesystem::path& file_or_folder) {
  std::error_code ignored;
  return is_directory(file_or_folder, ignored) ? file_or_folder / "results.json" : file_or_folder;
}

Results read_results(const std::filesystem::path& file_or_folder) {
  const std::filesystem::path path = results_path(file_or_folder);
  return parse_results(read_file(path), path.string());
}

}  // namespace parsebench
