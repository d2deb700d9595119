#include "bench/study/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "bench/json.hpp"
#include "system/files.hpp"
#include "theory/errors.hpp"
#include "theory/suggest.hpp"

namespace parsebench {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostPoints = 10'000;

// A single value is treated as a list of one.
Json as_list(const Json& json) { return json.is_array() ? json : Json::array({json}); }

template <class T>
std::optional<T> positive(const Json& json, const char* key, double most) {
  if (!json.contains(key)) return std::nullopt;
  const Json& value = json.at(key);
  const bool fits = std::is_integral_v<T> ? value.is_number_integer() : value.is_number();
  if (fits && value.get<double>() > 0 && value.get<double>() <= most) return value.get<T>();
  throw InputError(fmt::format("{} must be a {}number above 0, up to {}", key,
                               std::is_integral_v<T> ? "whole " : "", most));
}

std::vector<TextPiece> read_pieces(const Json& json) {
  std::vector<TextPiece> pieces;
  for (const Json& piece : as_list(json)) {
    if (piece.is_string()) {
      pieces.push_back({piece});
      continue;
    }
    allow_keys(piece, "repeat text");
    const Json& repeat = piece.at("repeat");
    pieces.push_back(
        {piece.at("text"), repeat.is_string() ? repeat.get<std::string>() : json_text(repeat)});
  }
  return pieces;
}

std::vector<Point> read_points(const Json& vary) {
  if (!vary.is_object()) throw InputError("vary must be an object");
  std::vector<Point> points(1);
  for (const auto& parameter : vary.items()) {
    std::vector<Point> wider;
    for (Point point : points) {
      for (const Json& value : as_list(parameter.value())) {
        if (value.is_number()) {
          const double size = std::abs(value.get<double>());
          if (size != 0 && (size < 1e-30 || size > 1e30)) {  // the report has this limit too
            throw InputError(fmt::format("{} under vary must be 0 or from 1e-30 to 1e30 in size",
                                         parameter.key()));
          }
          point.values[parameter.key()] = {json_text(value), json_text(value), value.get<double>()};
        } else {
          point.values[parameter.key()] = {json_text(value), value, std::nullopt};
        }
        wider.push_back(point);
        if (wider.size() > kMostPoints)
          throw InputError(fmt::format("vary has more than {} combinations", kMostPoints));
      }
    }
    points = std::move(wider);
  }
  return points;
}

void read_source(const Json& json, Block& block) {
  allow_keys(json, "generate corpus manifest text files encoding");
  const bool has_manifest = json.contains("manifest");
  const std::size_t sources = json.count("generate") + json.count("text") + json.count("files") +
                              (has_manifest ? 1 : json.count("corpus"));
  if (sources != 1)
    throw InputError("input takes one of generate, corpus, text and files, or a manifest");
  if (json.contains("encoding")) {
    if (!has_manifest && !json.contains("files"))
      throw InputError("input takes an encoding only with files or a manifest");
    reading("encoding",
            [&] { block.encoding = encoding_named(json.at("encoding").get<std::string>()); });
  }
  if (has_manifest || json.contains("corpus")) {
    block.source = Block::Source::corpus;
    if (has_manifest) reading("manifest", [&] { json.at("manifest").get_to(block.manifest); });
    if (has_manifest && block.manifest.empty()) throw InputError("manifest must name a file");
    const Json corpus = json.value("corpus", Json(true));
    if (corpus.is_string()) corpus.get_to(block.corpus);
    if (corpus != true && block.corpus.empty())
      throw InputError("corpus must be true, \"headline\" or the name of a corpus");
  } else if (json.contains("text")) {
    block.source = Block::Source::text;
    block.text = read_pieces(json.at("text"));
  } else if (json.contains("files")) {
    block.source = Block::Source::files;
    as_list(json.at("files")).get_to(block.files);
  }
}

Block read_block(const Json& json) {
  Block block;
  block.points = read_points(json.value("vary", Json::object()));
  if (json.contains("census")) {
    allow_keys(json, "census vary quick");
    const Json& census = json.at("census");
    allow_keys(census, "count terminals max_alternatives max_length");
    const auto count = [&](const char* key, double most, unsigned otherwise) {
      return positive<unsigned>(census, key, most).value_or(otherwise);
    };
    block.census = Census{.count = count("count", 1e7, 1000)};
    block.census->shape = {.terminals = count("terminals", 26, 3),
                           .alternatives = count("max_alternatives", 100, 3),
                           .length = count("max_length", 100, 3)};
    return block;
  }
  allow_keys(json, "grammars input vary engines workloads rounds min_time_s timeout_s quick");
  for (const Json& grammar : as_list(json.at("grammars"))) {
    if (grammar.is_string()) {
      block.grammars.push_back({grammar});
    } else {
      allow_keys(grammar, "name text");
      block.grammars.push_back({grammar.at("name"), read_pieces(grammar.at("text"))});
    }
  }
  if (json.contains("input")) read_source(json.at("input"), block);
  as_list(json.at("engines")).get_to(block.engines);
  as_list(json.at("workloads")).get_to(block.workloads);
  block.rounds = positive<std::uint64_t>(json, "rounds", 1000);
  block.min_time_s = positive<double>(json, "min_time_s", 3600);
  block.timeout_s = positive<double>(json, "timeout_s", 1e6);
  return block;
}

// Applies the block's "quick" changes. Returns nothing if quick runs skip the block.
std::optional<Json> quick_form(Json block) {
  const Json changes = block.value("quick", Json::object());
  if (changes == false) return std::nullopt;
  if (!changes.is_object()) throw InputError("quick must be an object, or false");
  for (const auto& change : changes.items()) {
    if (change.key() == "vary") {
      block["vary"].update(change.value());
    } else {
      block[change.key()] = change.value();
    }
  }
  return block;
}

std::vector<fs::path> shipped_experiments() {
  std::vector<fs::path> paths;
  for (const auto& entry :
       fs::directory_iterator(fs::canonical(data_folder() / "bench" / "experiments"))) {
    if (entry.path().extension() == ".json") paths.push_back(entry.path());
  }
  return paths;
}

fs::path find_experiment(const std::string& name, const fs::path& from) {
  std::error_code absent;
  if (is_regular_file(from / name, absent)) return from / name;
  std::vector<std::string> names;
  for (const fs::path& path : shipped_experiments()) {
    if (path.stem() == name) return path;
    names.push_back(path.stem());
  }
  throw InputError(
      fmt::format("{}: no such file, and no shipped experiment has that name{} (`parsebench study "
                  "--list` shows them)",
                  name, did_you_mean(name, names)));
}

Experiment read_experiment(const fs::path& path, bool quick) {
  Json json = parse_json(read_file(path), path.string());
  Experiment experiment{path.stem(), path};
  reading(path.string(), [&] {
    experiment.order = json.value("order", 1000.0);
    experiment.question = json.at("question");
    as_list(json.value("uses", Json::array())).get_to(experiment.uses);
    std::size_t index = 0;
    for (const Json& usual : as_list(json.value("measure", Json::array()))) {
      const std::string place = fmt::format("measure[{}]", index++);
      reading(place, [&] {
        // Both forms are read, so that a mistake in either shows at once.
        std::optional<Block> block = read_block(usual);
        const std::optional<Json> changed = quick_form(usual);
        std::optional<Block> quick_block =
            changed ? std::optional(read_block(*changed)) : std::nullopt;
        if (quick) block = std::move(quick_block);
        if (block)
          experiment.blocks.emplace_back(std::move(*block)).place = path.string() + ": " + place;
      });
    }
    if (index == 0 && experiment.uses.empty())
      throw InputError("it has nothing under \"measure\" or \"uses\"");
    json["name"] = experiment.name;
  });
  experiment.json = json_text(json);
  return experiment;
}

}  // namespace

std::vector<Experiment> find_experiments(const std::vector<std::string>& names, bool quick) {
  std::vector<fs::path> wanted = names.empty() ? shipped_experiments() : std::vector<fs::path>();
  for (const std::string& name : names) wanted.push_back(find_experiment(name, ""));
  std::vector<Experiment> experiments;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const fs::path path = wanted[i];
    const auto other = std::find_if(experiments.begin(), experiments.end(),
                                    [&](const Experiment& one) { return one.name == path.stem(); });
    if (other != experiments.end()) {
      if (fs::equivalent(other->path, path)) continue;
      throw InputError(
          fmt::format("{} and {} have the same name", other->path.string(), path.string()));
    }
    const Experiment& experiment = experiments.emplace_back(read_experiment(path, quick));
    reading(path.string(), [&] {
      for (const std::string& name : experiment.uses)
        wanted.push_back(find_experiment(name, path.parent_path()));
    });
  }
  std::sort(experiments.begin(), experiments.end(), [](const auto& a, const auto& b) {
    return std::tie(a.order, a.name) < std::tie(b.order, b.name);
  });
  return experiments;
}

}  // namespace parsebench
